//! The solve on screen: its iterations, a frame to draw, and then its diagnostics.

use std::rc::Rc;

use serde::Serialize;

use super::context::Context;
use super::memory::{Memory, Session};
use crate::Warning;
use crate::analysis::{
    Advice, Chosen, Diagnostics, PreparedSolver, Replay, Until, first_extent, idle_lost_sale,
    interesting_stocks, model_warnings, race_is_quick, sweep_allowance,
};
use crate::plot::{self, Figure, Surface, Window};
use crate::solver::{Method, Optimum, Solver, Status};
use crate::{Iteration, Refusal};

/// Hands the session back even if the job is cancelled, so that the next job goes on from there.
struct SessionGuard<'a> {
    session: Option<Session>,
    memory: &'a Memory,
}

impl Drop for SessionGuard<'_> {
    fn drop(&mut self) {
        self.memory.session.set(self.session.take());
    }
}

#[derive(Serialize)]
struct Frame {
    iteration: u64,
    total: Option<u64>,
    status: Option<Status>,
    latest: Iteration,
    criterion: &'static str,
    chosen: Chosen,
    race_is_quick: bool,
    cost: f64,
    /// With its criterion.
    pinned_cost: Option<(f64, &'static str)>,
    load: f64,
    advice: Advice,
    window: Window,
    figures: Vec<Figure>,
    /// Whether this is the iteration that was asked for.
    arrived: bool,
}

#[derive(Default, Serialize)]
struct Iterations {
    /// The number of the last one.
    last: u64,
    history: Vec<Iteration>,
}

/// Goes to the view's iteration or to the end; or, to pause, stays wherever the solver is.
pub async fn watch(context: &Context<'_>, pause: bool) -> Result<(), Refusal> {
    let Context { scenario, memory, outbox, pace, .. } = context;
    let kept = memory
        .session
        .take()
        .filter(|session| session.settings == scenario.settings && session.model == scenario.model);
    if kept.is_none() {
        offer_packs(context);
    }
    let mut guard = SessionGuard { session: kept, memory };
    let pinned = context.pinned_optimum().await;
    let session = match &mut guard.session {
        Some(session) => session,
        empty => empty.insert(Session::new(context).await?),
    };
    let until = match context.view.iteration {
        _ if pause => Until::Here,
        Some(iteration) => Until::Iteration(iteration.into()),
        None => Until::End,
    };

    let mut unsent = Iterations::default();
    while session.replay.approach(until, pace).await? {
        let solver = &session.replay.solver;
        pace.report("Solving", solver.progress());
        unsent.last = solver.iterations;
        unsent.history.push(solver.latest);
        if outbox.is_due() && solver.status.is_none() {
            outbox.send("iterations", &std::mem::take(&mut unsent));
            if until == Until::End {
                outbox.send("frame", &session.frame(context, pinned.as_deref(), false).await);
            }
        }
    }
    if !unsent.history.is_empty() {
        outbox.send("iterations", &unsent);
    }
    outbox.send("frame", &session.frame(context, pinned.as_deref(), true).await);

    if session.diagnostics.is_none() {
        let solver = &session.replay.solver;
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
        let mut replay = Replay::new(if settings.method == Method::Direct {
            Box::pin(PreparedSolver::new(&scenario.model, settings, pace)).await?.solver
        } else {
            let optimum = memory.optimum(scenario, pace).await?;
            window = Some(Window::from(interesting_stocks(&optimum.grid, &optimum.policy)));
            Solver::on(Rc::clone(&optimum.grid), settings, pace).await?
        });
        if context.view.iteration.is_some() {
            // A link may open part-way. If the end is near, find it, to give the scrubber its range.
            let ahead = Until::Iteration(sweep_allowance(&replay.solver.grid) / 5);
            while replay.approach(ahead, pace).await? {}
        }
        Ok(Self { model: scenario.model.clone(), settings, replay, window, diagnostics: None })
    }

    async fn frame(
        &mut self,
        context: &Context<'_>,
        pinned: Option<&Optimum>,
        arrived: bool,
    ) -> Frame {
        let (solver, view) = (&self.replay.solver, &context.view);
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
        let mut figures = vec![
            plot::with_advice(map, grid, &advice),
            plot::against_stock(surface, pinned_surface, window, view.at_progress.unwrap_or(0.0)),
        ];
        figures.extend(
            (grid.cells > 0).then(|| plot::against_progress(surface, pinned_surface, stock)),
        );
        Frame {
            iteration: solver.iterations,
            total: self.replay.total,
            status: solver.status,
            latest: solver.latest,
            criterion: grid.model.criterion(),
            chosen: Chosen::of(grid),
            race_is_quick: grid.model.beyond_the_paper().is_none()
                && race_is_quick(grid, self.settings.tolerance),
            cost: solver.cost(),
            pinned_cost: pinned.map(|pinned| (pinned.cost, pinned.grid.model.criterion())),
            load: grid.model.load(),
            advice,
            window,
            figures,
            arrived,
        }
    }
}
