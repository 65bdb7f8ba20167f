# $points: length and F; or, if predicts is 1, the multiplier, and yield and biomass as shares of their most.
stats $points using 1:2 nooutput
set xrange [STATS_min_x:STATS_max_x]
set yrange [0:1.08 * STATS_max_y]
set xtics tick_step(STATS_max_x - STATS_min_x, 6)
set ytics tick_step(STATS_max_y, 5)
if (predicts > 0) {
    set arrow from 1, graph 0 to 1, graph 1 nohead linestyle 4
    plot $points using 1:2 with lines linestyle 1, $points using 1:3 with lines linestyle 2
} else {
    plot $points using 1:2 with linespoints linestyle 1
}
