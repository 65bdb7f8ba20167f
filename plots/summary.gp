# A panel of the report's first page, from the year first to last and up to top. `shows` picks it:
# catch: $past (year, landings, catch) and $next (year, advised catch), drawn in this `unit` of tonnes, with
# removals > 0 if landings and catch differ.
# index: $past (year, value) and $next (year, forecast, low, high), with ahead > 0 if there is a forecast.
# size or fishing: $past (year, estimate, low, high), against 1; the year 0 is an unknown one.
# Otherwise only `words` is written.
set lmargin 8.5
set rmargin 2
set tmargin 3.4
set bmargin 2
set title offset 0, 0.5
set key at graph 0.5, 1.0 center bottom horizontal Left reverse samplen 1.5 maxrows 1 font 'Arial,11'
set xrange [first - 0.8:last + 0.8]
set xtics whole_step(last - first, 6) format '%.0f'
set yrange [0:1.05 * top]
set ytics tick_step(top, 5) format '%.8g'
set boxwidth 0.8 absolute
if (shows eq 'catch') {
    set ytics tick_step(top / unit, 5)
    set yrange [0:1.05 * top / unit]
    plot $past using 1:($3 / unit) with boxes linecolor rgb '#9fb3bf' title (removals > 0 ? 'Other' : ''), \
        $past using 1:($2 / unit) with boxes linecolor rgb blue title 'Landings', \
        $next using 1:($2 / unit) with points pointtype 13 pointsize 1.1 linecolor rgb orange title words
}
if (shows eq 'index') {
    plot $next using 1:3:4 with filledcurves linecolor rgb pale_orange notitle, \
        $past using 1:2 with linespoints linestyle 1 pointsize 0.3 title 'Measured', \
        $next using 1:2 with lines linestyle 2 dashtype (3, 2) title (ahead > 0 ? 'Forecast' : '')
}
if (shows eq 'size' || shows eq 'fishing') {
    if (top < 11) { set ytics add (1) }
    if (first == last) {
        set xtics (first > 0 ? sprintf('%.0f', first) : 'When sampled' first) scale 0
        plot $past using 1:2:(first - 0.15):(first + 0.15):3:4 with boxxyerror linecolor rgb pale_blue notitle, \
            $past using 1:2 with points linestyle 1 pointsize 1 notitle, \
            1 linestyle 2 title words
    } else {
        plot $past using 1:3:4 with filledcurves linecolor rgb pale_blue notitle, \
            $past using 1:2 with lines linestyle 1 notitle, \
            1 linestyle 2 title words
    }
}
if (shows eq 'nothing') {
    unset tics
    unset grid
    unset border
    set object rectangle from graph 0, 0 to graph 1, 1 fillcolor rgb '#f5f5f5' fillstyle solid noborder behind
    set label words at graph 0.5, 0.5 center textcolor rgb '#595959'
    plot -1 notitle
}
