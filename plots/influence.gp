# $influence: year and influence. lowest and highest bound it in all panels.
stats $influence using 1 nooutput
set xrange [STATS_min - 0.5:STATS_max + 0.5]
set xtics whole_step(STATS_max - STATS_min, panel_columns > 1 ? 6 : 12)
set yrange [lowest - (highest - lowest) / 15:highest + (highest - lowest) / 15]
set ytics tick_step(highest - lowest, 5)
plot 1 linestyle 4, $influence using 1:2 with linespoints linestyle 1
