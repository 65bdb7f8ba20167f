# $quantiles: the expected and the observed residual.
set xrange [-3:3]
set xtics 1
stats $quantiles using 2 nooutput
set ytics whole_step(STATS_max - STATS_min, 8)
plot x linestyle 4, $quantiles using 1:2 with points linestyle 1
