NAME robust
ROWS
 N objective
 E row0
 E row1
 E row2
 L row3
 L row4
COLUMNS
 MARKER 'MARKER' 'INTORG'
 a objective 0
 a row0 1
 a row1 -1
 a row3 9
 a row4 2
 MARKER 'MARKER' 'INTEND'
 MARKER 'MARKER' 'INTORG'
 b objective 0
 b row1 1
 b row2 -1
 b row3 9
 b row4 2
 MARKER 'MARKER' 'INTEND'
 MARKER 'MARKER' 'INTORG'
 c objective 0
 c row0 1
 c row2 -1
 c row3 1
 c row4 7
 MARKER 'MARKER' 'INTEND'
 worst_case objective 1
 worst_case row3 -1
 worst_case row4 -1
RHS
 RHS row0 1
 RHS row2 -1
BOUNDS
 LO BND a 0
 UP BND a 1
 LO BND b 0
 UP BND b 1
 LO BND c 0
 UP BND c 1
 FR BND worst_case
ENDATA
