\ Every section once.
Maximize
 profit: 3 x + 2 y - n + 0.5 b + 7 + [ -2 x^2 + 2 x * y ] / 2
Subject To
 cap: 2 <= x + 2.5 y + s <= 10
 need: x + n >= 1
 mix: x - y = 0
 ball: [ x^2 + y^2 ] <= 25
 gate: b = 1 -> y <= 0.5
Bounds
 x <= 4
 y free
 0 <= n <= 9
 2 <= s <= 6
General
 n
Binary
 b
Semi-Continuous
 s
SOS
 sos1: S1:: y:2 x:1
End
