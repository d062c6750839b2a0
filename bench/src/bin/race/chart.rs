//! Draws each race's ratio as a bar, in SVG.

use crate::harness::Race;

const LEFT: f64 = 310.0;
const ROW: usize = 26;

pub fn draw(results: &[&Race<'_>]) -> String {
    let ratio = |result: &&Race<'_>| result.ratio();
    let unit = 330.0 / results.iter().map(ratio).fold(1.0, f64::max);
    let (height, one) = (results.len() * ROW + 70, LEFT + unit);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='800' height='{height}' font-family='sans-serif' font-size='13'>\n\
         <rect width='800' height='{height}' fill='white'/>\n\
         <text x='16' y='24' font-size='15' font-weight='bold'>Speed of const-uri, as a multiple of the fastest peer's</text>\n"
    );
    for (row, result) in results.iter().enumerate() {
        let (top, width) = (42 + row * ROW, ratio(result) * unit);
        let (line, title, peer) = (top + 13, result.title.replace('`', ""), result.peer());
        svg += &format!(
            "<text x='{}' y='{line}' text-anchor='end'>{title}</text>\n\
             <rect x='{LEFT}' y='{top}' width='{width:.0}' height='18' fill='#4a86c5'/>\n\
             <text x='{:.0}' y='{line}'>{:.1}x {peer}</text>\n",
            LEFT - 10.0,
            (LEFT + width).max(one) + 6.0,
            ratio(result),
        );
    }
    svg + &format!(
        "<path d='M{one:.0} 38V{}' stroke='black' stroke-dasharray='3'/>\n\
         <text x='{one:.0}' y='{}' text-anchor='middle'>1x</text>\n</svg>\n",
        height - 28,
        height - 12,
    )
}
