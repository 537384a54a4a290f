//! The worker's side of the protocol: jobs that take turns in short slices.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use js_sys::Function;
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::context::Context;
use super::memory::Memory;
use super::outbox::Outbox;
use super::{
    LABELS, Refused, from_js, long_run, methods, play, rule, simulate, studies, vary, watch,
};
use crate::pace::Pace;
use crate::refusal::Door;
use crate::scenario::{Draft, View};
use crate::{CsvTable, Job, Refusal, Scenario};

/// How long the worker may go without looking at its messages.
const TURN: Duration = Duration::from_millis(2);

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Watch,
    Solve,
    Csv,
    Lockstep,
    Race,
    Path,
    Simulate,
    LongRun,
    Rule,
    Vary,
    Sweeps,
    Game,
    Debrief,
    Class,
}

#[derive(Deserialize)]
struct Request {
    kind: Kind,
    entries: Draft,
    pinned: Option<Draft>,
    view: Option<View>,
    table: Option<CsvTable>,
    links: Option<String>,
}

struct Task {
    id: u32,
    job: Job<'static, ()>,
    /// For progress and for the ending; the job has its own for results.
    outbox: Outbox,
    is_urgent: Rc<Cell<bool>>,
}

/// Turns a request into the job that answers it. The job sets the flag while it is urgent.
pub type Service = Box<dyn Fn(JsValue, Outbox, Rc<Cell<bool>>) -> Job<'static, ()>>;

/// Runs jobs, and reports through a function of the job's id, a message type and a body.
#[wasm_bindgen]
pub struct Engine {
    post: Function,
    service: Service,
    door: Door,
    tasks: VecDeque<Task>,
}

impl Engine {
    pub(super) fn serving(post: Function, service: Service, door: Door) -> Self {
        Self { post, service, door, tasks: VecDeque::new() }
    }
}

#[wasm_bindgen]
impl Engine {
    /// An engine with nothing to do.
    #[wasm_bindgen(constructor)]
    pub fn new(post: Function) -> Self {
        let memory = Rc::<Memory>::default();
        let service = move |request, outbox, urgency: Rc<Cell<bool>>| {
            let memory = Rc::clone(&memory);
            Job::new(async move |pace| {
                serve(from_js(request)?, &memory, &outbox, pace, &urgency).await
            })
        };
        Self::serving(post, Box::new(service), LABELS)
    }

    /// Adds a job, ahead of the others. Its last message is `done` or `refused`.
    pub fn start(&mut self, id: u32, request: JsValue) {
        let outbox = || Outbox::new(id, self.post.clone());
        let is_urgent = Rc::<Cell<bool>>::default();
        let job = (self.service)(request, outbox(), Rc::clone(&is_urgent));
        self.tasks.push_front(Task { id, job, outbox: outbox(), is_urgent });
    }

    /// Drops a job, and answers `cancelled` once its memory is free.
    pub fn cancel(&mut self, id: u32) {
        self.tasks.retain(|task| task.id != id);
        Outbox::new(id, self.post.clone()).send("cancelled", &());
    }

    /// Gives the next job a turn, and says whether any work is left.
    pub fn work(&mut self) -> bool {
        let Some(mut task) = self.tasks.pop_front() else { return false };
        let deadline = Instant::now() + TURN;
        loop {
            match task.job.slice() {
                Poll::Ready(Ok(())) => task.outbox.send("done", &()),
                Poll::Ready(Err(refusal)) => {
                    task.outbox.send("refused", &Refused::new(refusal, &self.door))
                }
                Poll::Pending if Instant::now() < deadline => continue,
                Poll::Pending => {
                    if task.outbox.is_due() {
                        task.outbox.send("progress", &task.job.progress());
                    }
                    match task.is_urgent.get() {
                        true => self.tasks.push_front(task),
                        false => self.tasks.push_back(task),
                    }
                }
            }
            return !self.tasks.is_empty();
        }
    }
}

async fn serve(
    request: Request,
    memory: &Memory,
    outbox: &Outbox,
    pace: &Pace,
    is_urgent: &Cell<bool>,
) -> Result<(), Refusal> {
    let context = Context {
        scenario: Scenario::from_draft(&request.entries)?,
        pinned: request.pinned.as_ref().map(Scenario::from_draft).transpose()?,
        view: request.view.unwrap_or_default(),
        memory,
        outbox,
        pace,
        is_urgent,
    };
    match request.kind {
        Kind::Watch => watch::watch(&context).await,
        Kind::Solve => studies::solve(&context).await,
        Kind::Csv => studies::csv(&context, request.table.unwrap_or(CsvTable::Values)).await,
        Kind::Lockstep => methods::lockstep(&context).await,
        Kind::Race => methods::race(&context).await,
        Kind::Path | Kind::Simulate => {
            simulate::simulate(&context, matches!(request.kind, Kind::Simulate)).await
        }
        Kind::LongRun => long_run::long_run(&context).await,
        Kind::Game => play::setup(&context).await,
        Kind::Debrief => play::debrief(&context).await,
        Kind::Class => play::class(&context, &request.links.unwrap_or_default()).await,
        Kind::Rule => rule::rule(&context).await,
        Kind::Vary => vary::vary(&context).await,
        Kind::Sweeps => vary::sweeps(&context).await,
    }
}
