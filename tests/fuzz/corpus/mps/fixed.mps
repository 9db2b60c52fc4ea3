NAME          t
ROWS
 N  obj
 L  row one
COLUMNS
    x one     obj       1              row one   2
RHS
              row one   4
ENDATA
