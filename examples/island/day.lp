\ One day of a synthetic island. Written by generate.py.
Minimize
 cost:
  + 130 solar
  + 330 wind
  + 60 battery
  + 210 diesel
  + 90 fuel_total
Subject To
 balance(0): solar + wind + fuel(0) + discharge(0) - charge(0) >= 0
 engine(0): fuel(0) - diesel <= 0
 storage(0): stored(0) - stored(23) - 0.9 charge(0) + discharge(0) = 0
 full(0): stored(0) - battery <= 0
 balance(1): solar + wind + fuel(1) + discharge(1) - charge(1) >= 0
 engine(1): fuel(1) - diesel <= 0
 storage(1): stored(1) - stored(0) - 0.9 charge(1) + discharge(1) = 0
 full(1): stored(1) - battery <= 0
 balance(2): solar + wind + fuel(2) + discharge(2) - charge(2) >= 0
 engine(2): fuel(2) - diesel <= 0
 storage(2): stored(2) - stored(1) - 0.9 charge(2) + discharge(2) = 0
 full(2): stored(2) - battery <= 0
 balance(3): solar + wind + fuel(3) + discharge(3) - charge(3) >= 0
 engine(3): fuel(3) - diesel <= 0
 storage(3): stored(3) - stored(2) - 0.9 charge(3) + discharge(3) = 0
 full(3): stored(3) - battery <= 0
 balance(4): solar + wind + fuel(4) + discharge(4) - charge(4) >= 0
 engine(4): fuel(4) - diesel <= 0
 storage(4): stored(4) - stored(3) - 0.9 charge(4) + discharge(4) = 0
 full(4): stored(4) - battery <= 0
 balance(5): solar + wind + fuel(5) + discharge(5) - charge(5) >= 0
 engine(5): fuel(5) - diesel <= 0
 storage(5): stored(5) - stored(4) - 0.9 charge(5) + discharge(5) = 0
 full(5): stored(5) - battery <= 0
 balance(6): solar + wind + fuel(6) + discharge(6) - charge(6) >= 0
 engine(6): fuel(6) - diesel <= 0
 storage(6): stored(6) - stored(5) - 0.9 charge(6) + discharge(6) = 0
 full(6): stored(6) - battery <= 0
 balance(7): solar + wind + fuel(7) + discharge(7) - charge(7) >= 0
 engine(7): fuel(7) - diesel <= 0
 storage(7): stored(7) - stored(6) - 0.9 charge(7) + discharge(7) = 0
 full(7): stored(7) - battery <= 0
 balance(8): solar + wind + fuel(8) + discharge(8) - charge(8) >= 0
 engine(8): fuel(8) - diesel <= 0
 storage(8): stored(8) - stored(7) - 0.9 charge(8) + discharge(8) = 0
 full(8): stored(8) - battery <= 0
 balance(9): solar + wind + fuel(9) + discharge(9) - charge(9) >= 0
 engine(9): fuel(9) - diesel <= 0
 storage(9): stored(9) - stored(8) - 0.9 charge(9) + discharge(9) = 0
 full(9): stored(9) - battery <= 0
 balance(10): solar + wind + fuel(10) + discharge(10) - charge(10) >= 0
 engine(10): fuel(10) - diesel <= 0
 storage(10): stored(10) - stored(9) - 0.9 charge(10) + discharge(10) = 0
 full(10): stored(10) - battery <= 0
 balance(11): solar + wind + fuel(11) + discharge(11) - charge(11) >= 0
 engine(11): fuel(11) - diesel <= 0
 storage(11): stored(11) - stored(10) - 0.9 charge(11) + discharge(11) = 0
 full(11): stored(11) - battery <= 0
 balance(12): solar + wind + fuel(12) + discharge(12) - charge(12) >= 0
 engine(12): fuel(12) - diesel <= 0
 storage(12): stored(12) - stored(11) - 0.9 charge(12) + discharge(12) = 0
 full(12): stored(12) - battery <= 0
 balance(13): solar + wind + fuel(13) + discharge(13) - charge(13) >= 0
 engine(13): fuel(13) - diesel <= 0
 storage(13): stored(13) - stored(12) - 0.9 charge(13) + discharge(13) = 0
 full(13): stored(13) - battery <= 0
 balance(14): solar + wind + fuel(14) + discharge(14) - charge(14) >= 0
 engine(14): fuel(14) - diesel <= 0
 storage(14): stored(14) - stored(13) - 0.9 charge(14) + discharge(14) = 0
 full(14): stored(14) - battery <= 0
 balance(15): solar + wind + fuel(15) + discharge(15) - charge(15) >= 0
 engine(15): fuel(15) - diesel <= 0
 storage(15): stored(15) - stored(14) - 0.9 charge(15) + discharge(15) = 0
 full(15): stored(15) - battery <= 0
 balance(16): solar + wind + fuel(16) + discharge(16) - charge(16) >= 0
 engine(16): fuel(16) - diesel <= 0
 storage(16): stored(16) - stored(15) - 0.9 charge(16) + discharge(16) = 0
 full(16): stored(16) - battery <= 0
 balance(17): solar + wind + fuel(17) + discharge(17) - charge(17) >= 0
 engine(17): fuel(17) - diesel <= 0
 storage(17): stored(17) - stored(16) - 0.9 charge(17) + discharge(17) = 0
 full(17): stored(17) - battery <= 0
 balance(18): solar + wind + fuel(18) + discharge(18) - charge(18) >= 0
 engine(18): fuel(18) - diesel <= 0
 storage(18): stored(18) - stored(17) - 0.9 charge(18) + discharge(18) = 0
 full(18): stored(18) - battery <= 0
 balance(19): solar + wind + fuel(19) + discharge(19) - charge(19) >= 0
 engine(19): fuel(19) - diesel <= 0
 storage(19): stored(19) - stored(18) - 0.9 charge(19) + discharge(19) = 0
 full(19): stored(19) - battery <= 0
 balance(20): solar + wind + fuel(20) + discharge(20) - charge(20) >= 0
 engine(20): fuel(20) - diesel <= 0
 storage(20): stored(20) - stored(19) - 0.9 charge(20) + discharge(20) = 0
 full(20): stored(20) - battery <= 0
 balance(21): solar + wind + fuel(21) + discharge(21) - charge(21) >= 0
 engine(21): fuel(21) - diesel <= 0
 storage(21): stored(21) - stored(20) - 0.9 charge(21) + discharge(21) = 0
 full(21): stored(21) - battery <= 0
 balance(22): solar + wind + fuel(22) + discharge(22) - charge(22) >= 0
 engine(22): fuel(22) - diesel <= 0
 storage(22): stored(22) - stored(21) - 0.9 charge(22) + discharge(22) = 0
 full(22): stored(22) - battery <= 0
 balance(23): solar + wind + fuel(23) + discharge(23) - charge(23) >= 0
 engine(23): fuel(23) - diesel <= 0
 storage(23): stored(23) - stored(22) - 0.9 charge(23) + discharge(23) = 0
 full(23): stored(23) - battery <= 0
 burnt: fuel_total
  - fuel(0)
  - fuel(1)
  - fuel(2)
  - fuel(3)
  - fuel(4)
  - fuel(5)
  - fuel(6)
  - fuel(7)
  - fuel(8)
  - fuel(9)
  - fuel(10)
  - fuel(11)
  - fuel(12)
  - fuel(13)
  - fuel(14)
  - fuel(15)
  - fuel(16)
  - fuel(17)
  - fuel(18)
  - fuel(19)
  - fuel(20)
  - fuel(21)
  - fuel(22)
  - fuel(23)
  = 0
Bounds
 fuel_total <= 150
End
