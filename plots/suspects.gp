# $points: year and value, between low and high. The years since..until are suspect; first and last span the axis.
set xrange [first - 1:last + 1]
set xtics whole_step(last - first + 2, panel_columns > 1 ? 5 : 12) format '%.0f'
if (low > 0 && high > 30 * low) {
    set logscale y
    set yrange [low / 2.0:high * 2.0]
    set ytics 10.0**floor(log10(low / 2.0)), 10.0**ceil(log10(high / real(low)) / 4.0)
    unset mytics
} else {
    room = high > low ? 0.08 * (high - low) : abs(high) + 1
    set yrange [low - room:high + room]
    set ytics tick_step(high - low + 2 * room, 5)
}
set object 1 rectangle from first since - 0.5, graph 0 to first until + 0.5, graph 1 behind fillcolor rgb pale_orange \
    fillstyle solid noborder
plot $points using 1:2 with linespoints linestyle 1, \
    $points using 1:($1 >= since && $1 <= until ? $2 : NaN) with points linecolor rgb orange pointtype 7 pointsize 0.6
