# $ages: age, its share, the share's error, and its aged fish, of which there are `aged` in all. top is the highest share.
set xrange [-0.7:oldest + 0.7]
set yrange [0:1.05 * top]
set xtics whole_step(oldest, panel_columns > 1 ? 8 : 16)
set ytics tick_step(top, 4)
set boxwidth 0.8
plot $ages using 1:2 with boxes linecolor rgb '#9cc7e4', \
    $ages using 1:($2 - 2 * $3):(0):(4 * $3) with vectors nohead linestyle 3 linewidth 1, \
    $ages using 1:(aged > 0 ? $4 / aged : NaN) with points linestyle 2
