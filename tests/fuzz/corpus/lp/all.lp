\ every section
Maximize
 obj: 2 x + 3.5 y[1] - z + 4
Subject To
 c1: x + y[1] <= 4
 -2 <= x - z <= 1e2
 c3: x + 2 x >= -inf
Bounds
 z free
 0 <= x <= 9
 y[1] = 1
General
 x
Binary
 b
End
