* Every section once.
NAME          sample
OBJSENSE
    MAX
ROWS
 N  profit
 L  cap
 G  need
 E  mix
 L  ball
 L  gate
COLUMNS
    x         profit    3.0        cap       1.0
    x         need      1.0        mix       1.0
    y         profit    2.0        cap       2.5
    y         mix       -1.0       gate      1.0
    MARKER    'MARKER'  'INTORG'
    n         profit    -1.0       need      1.0
    b         profit    0.5
    MARKER    'MARKER'  'INTEND'
    s         cap       1.0
RHS
    rhs       profit    -7         cap       10
    rhs       need      1          ball      25
    rhs       gate      0.5
RANGES
    range     cap       8
BOUNDS
 UP bound     x         4
 FR bound     y
 UP bound     n         9
 LO bound     s         2
 SC bound     s         6
SOS
 S1 SOS       sos1      1
    y         2
    x         1
QUADOBJ
    x         x         -2
    x         y         1
QCMATRIX      ball
    x         x         1
    y         y         1
INDICATORS
 IF gate      b         1
ENDATA
