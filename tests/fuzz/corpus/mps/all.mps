NAME t
OBJSENSE
 MAX
ROWS
 N obj
 L a
 G b
 E c
COLUMNS
 m 'MARKER' 'INTORG'
 x obj 1 a 2
 m 'MARKER' 'INTEND'
 y b 1 c -1
RHS
 r a 4 obj 2
RANGES
 g c 3
BOUNDS
 UP u x 4
 MI u y
 BV u x
ENDATA
