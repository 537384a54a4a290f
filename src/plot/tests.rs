use super::axis::{Axis, Scale, height_on_map};
use super::clip::{Bounds, simplified};
use super::figure::{Layer, Mark, Panel};
use super::theme::Ink;
use super::*;
use crate::Job;
use crate::analysis::interesting_stocks;
use crate::scenario::PRESETS;

fn case_a_map() -> Figure {
    let scenario = PRESETS[0].scenario();
    let optimum = Job::new(async |pace| scenario.optimum(pace).await).run().unwrap();
    let (low, high) = interesting_stocks(&optimum.grid, &optimum.policy);
    policy_figure(&optimum.grid, &optimum.policy, Window(low, high), None)
}

#[test]
fn any_range_can_be_drawn() {
    let ends = [0.0, 1.0, -1e308, f64::MAX, 5e-324, f64::NAN, f64::INFINITY, 1.0 + f64::EPSILON];
    for scale in [Scale::Linear, Scale::Whole, Scale::Log, Scale::Percent, Scale::Nines] {
        for (low, high) in ends.into_iter().flat_map(|low| ends.map(|high| (low, high))) {
            let axis = Axis::new("x", scale).between(low, high);
            let (from, to) = axis.range();
            assert!(from < to && (to - from).is_finite(), "{axis:?}");
            let layers = vec![Layer::new("y", Ink::Text, Mark::Dashed, ends.map(|end| (end, end)))];
            let panels = vec![Panel { y: axis.clone(), weight: 1.0, layers }];
            let figure = Figure::new("", String::new(), String::new(), axis, panels);
            let document = svg(&figure, 400.0, 300.0, &Heading::default()).unwrap();
            assert!(!document.contains("NaN") && document.len() < 100_000);
        }
    }
}

#[test]
fn tiny_ranges_get_distinct_labels() {
    let ticks = Axis::new("", Scale::Linear).between(1e-7, 3e-7).ticks(2.5);
    assert_eq!(ticks.iter().map(|tick| &*tick.1).collect::<Vec<_>>(), ["1e−7", "2e−7", "3e−7"]);
}

#[test]
fn lines_are_cut_at_the_frame_and_not_bent() {
    let bounds = Bounds { x: (0.0, 4.0), y: (0.0, 1.0) };
    let pieces = bounds.clip(&[(0.0, 0.0), (2.0, 2.0), (4.0, 0.0), (f64::NAN, 0.0)]);
    assert_eq!(pieces, [[(0.0, 0.0), (1.0, 1.0)], [(3.0, 1.0), (4.0, 0.0)]]);
}

#[test]
fn a_line_loses_only_the_corners_that_cannot_be_seen() {
    let line = [(0.0, 0.0), (1.0, 0.05), (9.0, 0.0), (9.0, 5.0), (9.0, 2.0), (12.0, 2.0)];
    assert_eq!(simplified(&line), [&line[..1], &line[2..]].concat());
}

#[test]
fn service_is_ticked_at_round_shares() {
    let ticks = Axis::new("", Scale::Nines).between(0.85, 0.996).ticks(8.0);
    let labels: Vec<_> = ticks.iter().map(|tick| &*tick.1).collect();
    assert_eq!(labels, ["90%", "95%", "98%", "99%", "99.5%"]);
}

#[test]
fn the_map_opens_on_the_changes_and_shows_the_stop_at_the_very_end() {
    let map = case_a_map();
    assert!(map.x.ends.1 - map.x.ends.0 < 20.0);
    let layout = Layout::new(&map, 600.0, 300.0, None);
    let action = |share| {
        let pixel = layout.locate(&map, 0, (0.0, height_on_map(share)));
        map.readout(&layout, pixel).lines[2].1.clone()
    };
    assert_eq!([action(0.5), action(1.0)], ["Start", "Stop"]);
}

#[test]
fn curves_that_lie_on_each_other_get_a_panel_for_their_difference() {
    let scenario = PRESETS[0].scenario().with([("cells", "10")]).unwrap();
    let optimum = Job::new(async |pace| scenario.optimum(pace).await).run().unwrap();
    let surface = Surface { grid: &optimum.grid, values: &optimum.values };
    let panels = |window| against_stock(surface, None, window, 0.0).panels;
    assert_eq!(panels(Window(0, 1)).len(), 1);
    // Far under zero an idle machine starts at once, so it costs the fee more.
    let (_, gap) = panels(Window(-100, 50))[1].layers[0].points[0];
    assert!((gap + 2.5).abs() < 1e-9, "{gap}");
}

#[test]
fn a_caption_stays_text_in_an_svg() {
    let heading = Heading { title: "<script>".to_owned(), caption: "a & </text>".to_owned() };
    let document = svg(&case_a_map(), 600.0, 300.0, &heading).unwrap();
    assert!(document.contains("&lt;script&gt;") && document.contains("a &amp; &lt;/text&gt;"));
    assert!(document.starts_with(r#"<svg width="600""#));
}
