Minimize
 objective: + 0 a + 0 b + 0 c + 3 on
   + 1 worst_case
Subject To
 row0: + 1 a + 1 b + 1 c = 2
 row1: - 2 on + 1 c <= 0
 row2: + 1 a + 1 c <= 1
 row3: + 1 a + 10 b + 2 c - 1 worst_case <= 0
 row4: + 9 a + 9 b + 1 c - 1 worst_case <= 0
Bounds
 -0 <= a <= 1
 -0 <= b <= 1
 0 <= c <= +inf
 -0 <= on <= 1
 -inf <= worst_case <= +inf
General
 a
 b
 on
End
