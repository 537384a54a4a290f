//! Two jobs for a range of one parameter: the answer at each point, and the sweeps that Methods 1
//! and 2 need there.

use serde::Serialize;

use super::context::Context;
use crate::analysis::{Cases, Variation};
use crate::plot::{Figure, Range};
use crate::{Refusal, Scenario};

/// The pinned scenario over the same range. It is drawn only if the whole range suits it, and if
/// its costs are of the same kind.
fn pinned_range(Context { scenario, pinned, .. }: &Context<'_>) -> Option<(Scenario, Cases)> {
    let range = scenario.entries.iter().filter(|(key, _)| key.starts_with("vary"));
    let pinned = pinned.as_ref()?.with(range.map(|(key, text)| (&**key, &**text))).ok()?;
    let cases = pinned.cases().ok()?;
    (pinned.model.is_average() == scenario.model.is_average()).then_some((pinned, cases))
}

/// Sends the figures as `result` while they grow, and as `costs` when they are whole.
pub async fn vary(context: &Context<'_>) -> Result<(), Refusal> {
    #[derive(Serialize)]
    struct Costs {
        figures: [Figure; 3],
        sweeps_are_quick: bool,
    }
    let Context { scenario, memory, outbox, pace, .. } = context;
    let (cases, pinned_cases) = (&scenario.cases()?, pinned_range(context));
    let figures =
        |own: &Variation, pinned: Option<&Variation>| Range { cases, own, pinned }.answer_figures();
    let mut pinned = pinned_cases.as_ref().and_then(|(pinned, _)| memory.known_variation(pinned));
    let mut observe = |own: &Variation| outbox.send_if_due(|| figures(own, pinned.as_ref()));
    let own = memory.variation(scenario, cases, pace, &mut observe).await?;
    if let Some((scenario, cases)) = &pinned_cases {
        let mut observe = |pinned: &Variation| outbox.send_if_due(|| figures(&own, Some(pinned)));
        pinned = memory.variation(scenario, cases, pace, &mut observe).await.ok();
    }
    let sweeps_are_quick = pinned.iter().chain([&own]).all(Variation::sweeps_are_quick);
    outbox.send("costs", &Costs { figures: figures(&own, pinned.as_ref()), sweeps_are_quick });
    Ok(())
}

pub async fn sweeps(context: &Context<'_>) -> Result<(), Refusal> {
    let Context { scenario, memory, outbox, pace, .. } = context;
    let cases = &scenario.cases()?;
    let figures = |own: &Variation, pinned: Option<&Variation>| {
        [Range { cases, own, pinned }.sweeps_figure()]
    };
    let mut own = memory.variation(scenario, cases, pace, &mut |_| {}).await?;
    own.count_sweeps(cases, pace, |own| outbox.send_if_due(|| figures(own, None))).await?;
    let mut pinned = None;
    if let Some((scenario, cases)) = pinned_range(context)
        && let Ok(variation) = memory.variation(&scenario, &cases, pace, &mut |_| {}).await
    {
        let observe = |pinned: &Variation| outbox.send_if_due(|| figures(&own, Some(pinned)));
        pinned.insert(variation).count_sweeps(&cases, pace, observe).await?;
    }
    outbox.send("result", &figures(&own, pinned.as_ref()));
    Ok(())
}
