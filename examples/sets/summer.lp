\ Meet a demand of 4, with coal shut down.
Minimize
 cost: 50 gas + 45 coal + 30 wind + 55 grid
Subject To
 demand: gas + coal + wind + grid = 4
Bounds
 coal = 0
 wind <= 5
 -2 <= grid <= 2
End
