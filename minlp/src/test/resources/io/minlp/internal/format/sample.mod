# Every kind of statement once.
param radius default 1;
var x >= 0, <= 4;
var y;
var n integer in [0, 9];
var b binary;
var s in {0} union interval[2, 6];
var square = x**2;

maximize profit: 3*x + 2*y - n + b/2 + 7 - square + x*y;
subject to cap: 2 <= x + 2.5*y + s <= 10;
s.t. need: x + n >= 1;
mix: x = y;
ball: square + y^2 <= radius^2; /* a disc */
gate: b = 1 ==> y <= 0.5;

suffix sosno IN;
let x.sosno := 1; let x.ref := 1;
let y.sosno := 1; let y.ref := 2;
data;
param radius := 5;
option solver minlp;
solve;
display x, y;
