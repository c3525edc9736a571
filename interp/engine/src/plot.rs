//! Plots as SVG: panels side by side, under one title.

const WIDTH: f64 = 330.0;
const HEIGHT: f64 = 250.0;
const LEFT: f64 = 58.0;
const RIGHT: f64 = 22.0;
const TOP: f64 = 88.0;
/// From the foot of a panel to its legend.
const AXIS: f64 = 62.0;
const LEGEND_ROW: f64 = 18.0;

/// Okabe and Ito's, which people who are colour-blind can tell apart.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const GREY: &str = "#b8b8b8";

pub struct Figure {
    pub title: String,
    pub subtitle: String,
    pub panels: Vec<Panel>,
}

pub struct Panel {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub series: Vec<Series>,
}

pub struct Series {
    pub name: String,
    pub look: Look,
    pub points: Vec<(f64, f64)>,
}

/// A number picks a colour. `None` is grey.
#[derive(Clone, Copy)]
pub enum Look {
    Curve(usize),
    /// A dashed line to compare with. A grey one may run off the panel.
    Guide(Option<usize>),
    /// Points that somebody else measured.
    Rings(usize),
    /// Percentages, stacked on those of the series before. A panel that has any has nothing else.
    Bars(Option<usize>),
}

impl Look {
    fn colour(self) -> &'static str {
        match self {
            Look::Curve(number) | Look::Rings(number) | Look::Guide(Some(number)) | Look::Bars(Some(number)) => {
                COLOURS[number % COLOURS.len()]
            }
            Look::Guide(None) | Look::Bars(None) => GREY,
        }
    }

    /// Draws points that are in pixels.
    fn draw(self, points: &[(f64, f64)]) -> String {
        let colour = self.colour();
        let line = |style: &str| {
            let path: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            format!("<polyline points='{}' fill='none' stroke='{colour}' {style}/>\n", path.join(" "))
        };
        let dots = |style: String| -> String {
            points.iter().map(|(x, y)| format!("<circle cx='{x:.1}' cy='{y:.1}' {style}/>\n")).collect()
        };
        match self {
            Look::Curve(_) => line("stroke-width='2'") + &dots(format!("r='2.5' fill='{colour}'")),
            Look::Guide(_) => line("stroke-width='1.5' stroke-dasharray='5 4'"),
            Look::Rings(_) => dots(format!("r='4.5' fill='none' stroke='{colour}' stroke-width='2'")),
            Look::Bars(_) => line("stroke-width='11'"),
        }
    }
}

impl Figure {
    pub fn svg(&self) -> String {
        let step = LEFT + WIDTH + RIGHT;
        let rows = self.panels.iter().map(|panel| panel.series.len().div_ceil(2)).max().unwrap_or(0);
        let (width, height) = (step * self.panels.len() as f64, TOP + HEIGHT + AXIS + LEGEND_ROW * rows as f64);
        let mut svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
             role='img' font-family='sans-serif' font-size='12' fill='#222'>\n\
             <title>{}</title>\n<rect width='100%' height='100%' fill='white'/>\n",
            escaped(&self.title)
        );
        svg += &text(16.0, 26.0, "font-size='16' font-weight='bold'", &self.title);
        svg += &text(16.0, 45.0, "fill='#555'", &self.subtitle);
        for (index, panel) in self.panels.iter().enumerate() {
            svg += &format!("<g transform='translate({},{TOP})'>\n{}</g>\n", LEFT + step * index as f64, panel.draw());
        }
        svg + "</svg>\n"
    }
}

impl Panel {
    fn draw(&self) -> String {
        let has_bars = self.series.iter().any(|series| matches!(series.look, Look::Bars(_)));
        let mut svg = text(0.0, -14.0, "font-size='13' font-weight='bold'", &self.title);
        svg += &if has_bars { self.bars() } else { self.curves() };
        svg += &format!("<path d='M0,0V{HEIGHT}H{WIDTH}' fill='none' stroke='#555'/>\n");
        svg += &text(WIDTH / 2.0, HEIGHT + 36.0, "text-anchor='middle'", &self.x_label);
        svg += &text(-HEIGHT / 2.0, -40.0, "text-anchor='middle' transform='rotate(-90)'", &self.y_label);
        for (index, series) in self.series.iter().enumerate() {
            let x = (index % 2) as f64 * (WIDTH / 2.0 + 14.0) - 24.0;
            let y = HEIGHT + AXIS + (index / 2) as f64 * LEGEND_ROW - 4.0;
            let (ring, line) = ([(x + 9.0, y)], [(x, y), (x + 18.0, y)]);
            svg += &series.look.draw(if matches!(series.look, Look::Rings(_)) { &ring } else { &line });
            svg += &text(x + 26.0, y + 4.0, "", &series.name);
        }
        svg
    }

    fn curves(&self) -> String {
        let measured = self.series.iter().filter(|series| !matches!(series.look, Look::Guide(None)));
        let points = measured.flat_map(|series| &series.points);
        let (most_x, most_y) = points.fold((1.0, 1.0), |(most_x, most_y), &(x, y)| (x.max(most_x), y.max(most_y)));
        let y_step = round_step(most_y);
        let (right, top) = (most_x * 1.03, (most_y * 1.04 / y_step).ceil() * y_step);
        let mut svg = grid(top, y_step, "");
        // Core counts come in powers of two.
        let x_step = ((most_x / 8.0).ceil() as usize).next_power_of_two();
        for x in (0..=most_x as usize).step_by(x_step) {
            svg += &x_tick(x as f64 / right * WIDTH, x as f64);
        }
        // An inner `svg` cuts off what lies outside it.
        svg += &format!("<svg width='{WIDTH}' height='{HEIGHT}'>\n");
        for series in &self.series {
            let pixels = series.points.iter().map(|(x, y)| (x / right * WIDTH, HEIGHT - y / top * HEIGHT));
            svg += &series.look.draw(&pixels.collect::<Vec<_>>());
        }
        svg + "</svg>\n"
    }

    fn bars(&self) -> String {
        let columns = &self.series[0].points;
        let (mut svg, pitch) = (grid(100.0, 25.0, "%"), WIDTH / columns.len() as f64);
        for (column, &(label, _)) in columns.iter().enumerate() {
            let (middle, mut y) = (pitch * (column as f64 + 0.5), HEIGHT);
            if column % columns.len().div_ceil(16) == 0 {
                svg += &x_tick(middle, label);
            }
            for series in &self.series {
                let height = series.points[column].1 / 100.0 * HEIGHT;
                y -= height;
                let (x, width, colour) = (middle - 0.4 * pitch, 0.8 * pitch, series.look.colour());
                svg +=
                    &format!("<rect x='{x:.1}' y='{y:.1}' width='{width:.1}' height='{height:.1}' fill='{colour}'/>\n");
            }
        }
        svg
    }
}

/// 1, 2 or 5 times a power of ten, such that at most eight steps reach `most`.
fn round_step(most: f64) -> f64 {
    let power = 10f64.powf((most / 8.0).log10().floor());
    [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|step| most / step <= 8.0).unwrap_or(10.0 * power)
}

fn grid(top: f64, step: f64, unit: &str) -> String {
    let line = |index: u32| {
        let value = f64::from(index) * step;
        let (y, label) = (HEIGHT - value / top * HEIGHT, format!("{}{unit}", (value * 100.0).round() / 100.0));
        format!("<path d='M0,{y:.1}H{WIDTH}' stroke='#e8e8e8'/>\n") + &text(-6.0, y + 4.0, "text-anchor='end'", &label)
    };
    (0..=(top / step).round() as u32).map(line).collect()
}

fn x_tick(x: f64, label: f64) -> String {
    format!("<path d='M{x:.1},{HEIGHT}v4' stroke='#555'/>\n")
        + &text(x, HEIGHT + 17.0, "text-anchor='middle'", &label.to_string())
}

fn text(x: f64, y: f64, style: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' {style}>{}</text>\n", escaped(words))
}

/// XML cannot hold control characters at all.
fn escaped(words: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    words.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
