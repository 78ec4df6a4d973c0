# Which generators should run, and how hard, to meet the demand at least cost?
set GENERATORS;
param capacity{GENERATORS} > 0;    # in MW
param fixed{GENERATORS};
param linear{GENERATORS};
param quadratic{GENERATORS} >= 0;
param rate{GENERATORS} >= 0;
param power{GENERATORS} default 1;
param demand;

var output{g in GENERATORS} >= 0, <= capacity[g];
var on{GENERATORS} binary;

minimize cost: sum{g in GENERATORS} (fixed[g]*on[g] + linear[g]*output[g] + quadratic[g]*output[g]^2);

subject to supply: sum{g in GENERATORS} output[g] >= demand;
subject to emissions: sum{g in GENERATORS} rate[g]*output[g]^power[g] <= 70;
subject to switch{g in GENERATORS}: output[g] <= capacity[g]*on[g];

solve;
printf{g in GENERATORS: on[g] = 1} "%s runs at %.0f%% of its capacity\n", g, 100*output[g]/capacity[g];
