# $curves: B/k, and the production over MSY by Schaefer's curve and by Fox's.
# $path: B/Bmsy, catch and year, with last its last row. top is the highest catch over msy.
set xrange [0:1.1]
set yrange [0:1.12 * top]
set xtics 0.1
set ytics tick_step(top, 6)
set rmargin 18
set key outside right top vertical
plot $curves using 1:2 with lines linestyle 1 title 'Schaefer', \
    $curves using 1:3 with lines linestyle 2 title 'Fox', \
    $path using ($1 / 2):($2 / msy) with linespoints linecolor rgb grey pointtype 7 pointsize 0.35 title 'the stock', \
    $path using ($1 / 2):($0 == 0 || $0 == last ? $2 / msy : NaN) with points linecolor rgb ink pointtype 7 pointsize 0.7 notitle, \
    $path using ($1 / 2):($0 == 0 || $0 == last ? $2 / msy : NaN):(sprintf('%.0f', $3)) with labels offset 0, 0.9 font 'Arial Bold,12' notitle
