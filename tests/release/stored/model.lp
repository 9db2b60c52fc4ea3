Minimize
 cost: 3 on
Subject To
 need: a + b + c = 2
 link: c - 2 on <= 0
 apart: a + c <= 1
Binary
 a b on
End
