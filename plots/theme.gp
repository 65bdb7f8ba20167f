# What all figures share. It runs before each panel, after `reset`.
# The colours are Okabe and Ito's, which colour-blind readers can tell apart; lines differ in dash or
# symbol too.
blue = '#0072b2'
orange = '#d55e00'
green = '#009e73'
purple = '#cc79a7'
grey = '#767676'
ink = '#222222'
pale_blue = '#cfe5f3'
pale_orange = '#f9dfcb'
pale_grey = '#e6e6e6'

# 1 and 2 are the first and second series, 3 a fit, 4 a guide such as zero, 5 a marked point, 6 raw points.
set style line 1 linecolor rgb blue linewidth 1.8 pointtype 7 pointsize 0.45
set style line 2 linecolor rgb orange linewidth 1.8 pointtype 8 pointsize 0.6 dashtype (6, 4)
set style line 3 linecolor rgb ink linewidth 1.5
set style line 4 linecolor rgb grey linewidth 1 dashtype (2, 4)
set style line 5 linecolor rgb ink linewidth 1.5 pointtype 6 pointsize 1.4
set style line 6 linecolor rgb grey pointtype 7 pointsize 0.4
set style fill solid noborder

set border 3 linecolor rgb grey
set tics nomirror out scale 0.5 textcolor rgb ink
set format '%g'
set grid ytics linetype 1 linecolor rgb '#ececec'
set lmargin 11
set rmargin 3
set key below horizontal Left reverse samplen 2.5
unset key

# A round step that gives about `count` ticks over `span`.
power_below(x) = 10.0**floor(log10(x))
round_up(x) = power_below(x) * (x > 5 * power_below(x) ? 10 : x > 2 * power_below(x) ? 5 : x > power_below(x) ? 2 : 1)
tick_step(span, count) = span > 0 ? round_up(span / real(count)) : 1
whole_step(span, count) = span > count ? tick_step(span, count) : 1

# gnuplot takes a tick's label for a format, so each % is doubled.
tick_text(s) = strstrt(s, '%') ? s[1:strstrt(s, '%')].'%'.tick_text(s[strstrt(s, '%') + 1:]) : s

# gnuplot 6 would blank a disc out of each error bar.
set pointintervalbox 0
