g3 1 1 0	# every kind of segment once
 4 2 1 1 0 1	# variables, constraints, objectives, ranges, equations, logical constraints
 1 1
 0 0
 2 2 2	# nonlinear variables in constraints, objectives, both
 0 0 0 1
 1 1 0 0 0
 4 2
 0 0
 1 0 0 0 0
S0 1 priority
3 5
S0 2 sosno
0 -1
1 -1
S4 2 ref
0 2.5
1 1.5
V4 1 0
1 3
o5
v0
n2
C0
o44
v4
C1
n0
L0
o72
o24
v2
n1
o23
v3
n4
n1
O0 1
o54
3
v4
o16
o43
v1
n7
d1
0 1
x1
0 0.25
r
1 25
0 2 10
b
0 0 4
2 0.5
0 0 1
3
k3
1
2
3
J0 2
0 0
1 0
J1 2
2 2.5
3 1
G0 2
0 0
1 -2
