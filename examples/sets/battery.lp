\ A synthetic battery that trades over four periods, and ends the day as it began.
Minimize
 wear: 2 charge(0) + 2 charge(1) + 2 charge(2) + 2 charge(3)
Subject To
 flow(0): stored(0) - stored(3) - 0.9 charge(0) + discharge(0) = 0
 flow(1): stored(1) - stored(0) - 0.9 charge(1) + discharge(1) = 0
 flow(2): stored(2) - stored(1) - 0.9 charge(2) + discharge(2) = 0
 flow(3): stored(3) - stored(2) - 0.9 charge(3) + discharge(3) = 0
Bounds
 charge(0) <= 10
 charge(1) <= 10
 charge(2) <= 10
 charge(3) <= 10
 stored(0) <= 9
 stored(1) <= 9
 stored(2) <= 9
 stored(3) <= 9
End
