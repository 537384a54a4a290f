//! The solve on screen: frames to draw while it runs, its last frame, and then its diagnostics.

use std::rc::Rc;

use serde::Serialize;

use super::context::Context;
use super::memory::{Lent, Session};
use crate::Warning;
use crate::analysis::{
    Advice, Chosen, Diagnostics, PreparedSolver, StateCosts, first_extent, idle_lost_sale,
    interesting_stocks, model_warnings, race_is_quick,
};
use crate::plot::{self, Figure, Surface, Window};
use crate::scenario::View;
use crate::solver::{Method, Optimum, Solver, Status};
use crate::{Iteration, Refusal};

/// The state that the reader clicked on a policy map.
#[derive(Serialize)]
pub struct Picked {
    costs: StateCosts,
    /// Its place on the map.
    at: (f64, f64),
}

impl Picked {
    pub fn new(solver: &Solver, view: &View) -> Self {
        let (stock, share) = (view.at_stock.unwrap_or(0), view.at_progress.unwrap_or(0.0));
        let costs = StateCosts::new(solver, stock.into(), share);
        Self { costs, at: plot::place_on_map(costs.stock, costs.progress) }
    }
}

#[derive(Serialize)]
struct Frame {
    iteration: u64,
    status: Option<Status>,
    latest: Iteration,
    criterion: &'static str,
    chosen: Chosen,
    /// What keeps Methods 1 and 2 from solving the model, if anything does.
    beyond_the_paper: Option<&'static str>,
    race_is_quick: bool,
    cost: f64,
    /// With its criterion.
    pinned_cost: Option<(f64, &'static str)>,
    load: f64,
    advice: Advice,
    window: Window,
    figures: Vec<Figure>,
    picked: Option<Picked>,
    /// Whether this is the last iteration.
    arrived: bool,
}

pub async fn watch(context: &Context<'_>) -> Result<(), Refusal> {
    let Context { scenario, memory, outbox, pace, .. } = context;
    let mut lent = Lent::of(&memory.session, scenario);
    if lent.value.is_none() {
        offer_packs(context);
    }
    let pinned = context.pinned_optimum().await;
    let session = match &mut lent.value {
        Some(session) => session,
        empty => empty.insert(Session::new(context).await?),
    };
    while session.solver.status.is_none() {
        session.solver.step(pace).await?;
        pace.report("Solving", session.solver.progress());
        if outbox.is_due() && session.solver.status.is_none() {
            outbox.send("frame", &session.frame(context, pinned.as_deref()).await);
        }
    }
    outbox.send("frame", &session.frame(context, pinned.as_deref()).await);

    if session.diagnostics.is_none() {
        let solver = &session.solver;
        if scenario.settings.method == Method::Direct && solver.status == Some(Status::Converged) {
            memory.keep(scenario, Rc::new(solver.clone().into_answer(pace).await));
        }
        let optimum = memory.optimum(scenario, pace).await?;
        let mut diagnostics = Diagnostics::of(&optimum, pace).await?;
        diagnostics.warnings.extend(Box::pin(idle_lost_sale(&optimum, pace)).await);
        session.diagnostics = Some(diagnostics);
    }
    outbox.send("diagnostics", &session.diagnostics);
    Ok(())
}

/// If the solve will be long, sends the warning that offers packs at once, as `offer`.
fn offer_packs(Context { scenario, outbox, .. }: &Context<'_>) {
    let Ok(model) = first_extent(&scenario.model, None, 1) else { return };
    let is_large = |warning: &&Warning| warning.code == "large-model";
    model_warnings(&model).iter().filter(is_large).for_each(|it| outbox.send("offer", it));
}

impl Session {
    async fn new(context: &Context<'_>) -> Result<Self, Refusal> {
        let Context { scenario, memory, pace, .. } = context;
        pace.report("Solving", 0.0);
        let (mut window, settings) = (None, scenario.settings);
        let solver = if settings.method == Method::Direct {
            Box::pin(PreparedSolver::new(&scenario.model, settings, pace)).await?.solver
        } else {
            let optimum = memory.optimum(scenario, pace).await?;
            window = Some(Window::from(interesting_stocks(&optimum.grid, &optimum.policy)));
            Solver::on(Rc::clone(&optimum.grid), settings, pace).await?
        };
        Ok(Self { solver, window, diagnostics: None })
    }

    async fn frame(&mut self, context: &Context<'_>, pinned: Option<&Optimum>) -> Frame {
        let (solver, view) = (&self.solver, &context.view);
        let (grid, policy) = (&*solver.grid, solver.policy(context.pace).await);
        let own = self.window.unwrap_or_else(|| interesting_stocks(grid, &policy).into());
        if solver.status.is_some() {
            self.window = Some(own);
        }
        let window = match (view.zoom, pinned) {
            (Some((low, high)), _) => Window(low.into(), high.into()),
            (None, Some(pinned)) => {
                own.joined(interesting_stocks(&pinned.grid, &pinned.policy).into())
            }
            (None, None) => own,
        }
        .within(grid);

        let surface = Surface { grid, values: &solver.values };
        let pinned_surface =
            pinned.map(|pinned| Surface { grid: &pinned.grid, values: &pinned.values });
        let stock =
            i64::from(view.at_stock.unwrap_or(0)).clamp(grid.model.stock_min, grid.model.stock_max);
        let advice = Advice::new(grid, &policy, solver.action_gaps());
        let map = plot::policy_figure(grid, &policy, window, pinned.map(|p| (&*p.grid, &p.policy)));
        let map = match solver.status {
            None | Some(Status::MaxIterations) => plot::as_unfinished(map, solver.iterations),
            Some(_) => plot::with_advice(map, grid, &advice),
        };
        let mut figures = vec![
            map,
            plot::against_stock(surface, pinned_surface, window, view.at_progress.unwrap_or(0.0)),
        ];
        figures.extend(
            (grid.cells > 0).then(|| plot::against_progress(surface, pinned_surface, stock)),
        );
        Frame {
            iteration: solver.iterations,
            status: solver.status,
            latest: solver.latest,
            criterion: grid.model.criterion(),
            chosen: Chosen::of(grid),
            beyond_the_paper: grid.model.beyond_the_paper(),
            race_is_quick: grid.model.beyond_the_paper().is_none()
                && race_is_quick(grid, context.scenario.settings.tolerance),
            cost: solver.cost(),
            pinned_cost: pinned.map(|pinned| (pinned.cost, pinned.grid.model.criterion())),
            load: grid.model.load(),
            advice,
            window,
            figures,
            picked: view.at_stock.map(|_| Picked::new(solver, view)),
            arrived: solver.status.is_some(),
        }
    }
}
