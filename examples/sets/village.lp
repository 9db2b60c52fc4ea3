Minimize
 cost: 3 wind + 5 plant + 2 fuel
Subject To
 balance: wind + fuel >= 0
 capacity: fuel - plant <= 0
End
