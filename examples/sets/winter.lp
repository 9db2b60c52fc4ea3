\ Meet a demand of 10. Power can be bought from the grid or sold to it.
Minimize
 cost: 50 gas + 45 coal + 30 wind + 55 grid + 100 start_coal
Subject To
 demand: gas + coal + wind + grid = 10
 started: coal - 6 start_coal <= 0
Bounds
 gas <= 8
 wind <= 3
 -2 <= grid <= 2
Binaries
 start_coal
End
