//! The jobs of the planner's worker. Only the planner's own wasm module holds them.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Function, Reflect, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::JsValue;

use super::demand::Demand;
use super::line_jobs::LineRequest;
use super::product_table::ProductTable;
use super::products::{Orders, UNNAMED};
use super::reading::ReadingReport;
use super::saved_line::TypedLine;
use super::wording::QUESTIONS;
use crate::line::{LineFile, LineStudy};
use crate::orders::{self, History, Options, Plant, Question, Reading};
use crate::pace::Pace;
use crate::refusal::Cause;
use crate::scenario::Draft;
use crate::web::engine::Engine;
use crate::web::from_js;
use crate::web::outbox::Outbox;
use crate::{Job, Refusal};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Read,
    Demand,
    /// The rows that the orders give the table of products.
    Products,
    /// A table of products, pasted or from a file.
    Table,
    /// A line file.
    Open,
    /// Anything that needs the page's whole line.
    Plan,
    /// The command line's `fit`, or with a scenario its `plan`.
    Json,
    /// The command line's `line`.
    Line,
}

/// www/plan/types.js says what each field is.
#[derive(Deserialize)]
struct Request {
    kind: Kind,
    reading: Option<u32>,
    size: Option<f64>,
    options: Option<Draft>,
    item: Option<String>,
    typed: Option<Draft>,
    saved: Option<Draft>,
    stated: Option<Vec<Draft>>,
    line: Option<LineRequest>,
    scenario: Option<String>,
    all_items: Option<bool>,
}

/// The latest file's orders, and the page's number for that reading.
type Kept = RefCell<Option<(u32, Rc<History>)>>;

struct Context<'a> {
    request: Request,
    bytes: JsValue,
    /// A line's table of products.
    products: JsValue,
    kept: &'a Kept,
    outbox: &'a Outbox,
    pace: &'a Pace,
}

/// An engine for the planner's requests.
pub fn planner_engine(post: Function) -> Engine {
    let kept = Rc::<Kept>::default();
    let service = move |request: JsValue, outbox: Outbox, _| {
        let kept = Rc::clone(&kept);
        Job::new(async move |pace| {
            let [bytes, products] = ["bytes", "products"]
                .map(|name| Reflect::get(&request, &name.into()).unwrap_or_default());
            let request = from_js(request)?;
            let context = Context { request, bytes, products, kept: &kept, outbox: &outbox, pace };
            match context.request.kind {
                Kind::Read => context.read().await,
                Kind::Demand => context.describe(),
                Kind::Products => context.list().await,
                Kind::Table => context.table().await,
                Kind::Open => context.open(),
                Kind::Plan => context.plan().await,
                Kind::Json => context.json().await,
                Kind::Line => context.line().await,
            }
        })
    };
    Engine::serving(post, Box::new(service), QUESTIONS)
}

impl Context<'_> {
    /// The request's options replace any that a line file has `saved`.
    async fn reading(&self, saved: &Draft) -> Result<Reading, Refusal> {
        let mut options = Options::default();
        let mut given = saved.iter().chain(self.request.options.iter().flatten());
        given.try_for_each(|(name, text)| options.set(name, text))?;
        options.set("item", self.request.item.as_deref().unwrap_or(""))?;
        let bytes = match self.request.size {
            None => orders::example_history().into_bytes(),
            Some(size) if size > orders::MOST_BYTES as f64 => {
                return Err(crate::import::bad_file(crate::text::table::TableError::TooLarge));
            }
            Some(_) => Uint8Array::new(&self.bytes).to_vec(),
        };
        orders::read(&bytes, &options).within(self.pace).await
    }

    async fn read(&self) -> Result<(), Refusal> {
        self.kept.take();
        let reading = self.reading(&Draft::new()).await?;
        self.outbox.send("result", &ReadingReport::new(&reading));
        self.kept.replace(self.request.reading.zip(reading.history.ok().map(Rc::new)));
        Ok(())
    }

    /// The kept history. A worker that was restarted has lost it, and the page then reads the file again.
    fn history(&self) -> Result<Rc<History>, Refusal> {
        let kept = self.kept.borrow().clone().filter(|kept| Some(kept.0) == self.request.reading);
        kept.map(|kept| kept.1)
            .ok_or_else(|| Refusal::new("reading", "the orders were lost; choose the file again"))
    }

    /// `None` if there are no orders yet, or if a message has said what they lack.
    fn demand(&self) -> Result<Option<Demand>, Refusal> {
        Ok(match &self.request {
            Request { typed: Some(typed), .. } => {
                Demand::typed(typed).map_err(|check| self.outbox.send("incomplete", &check)).ok()
            }
            Request { saved: Some(saved), .. } => Some(Demand::saved(saved)?),
            Request { reading: Some(_), item, .. } => {
                let fit = self.history()?.fit(item.as_deref());
                fit.map_err(|question| self.outbox.send("question", &question))
                    .ok()
                    .map(Demand::fitted)
            }
            _ => None,
        })
    }

    fn describe(&self) -> Result<(), Refusal> {
        self.demand()?.inspect(|demand| self.outbox.send("result", &demand.report()));
        Ok(())
    }

    /// Calls `work` with the line's orders, or with none if there are none yet.
    async fn with_orders(
        &self,
        work: impl AsyncFnOnce(Option<&Orders>) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        match &self.request {
            Request { stated: Some(rows), .. } => work(Some(&Orders::stated(rows)?)).await,
            Request { typed: Some(typed), .. } => {
                let product = Demand::typed(typed).ok().map(|demand| (UNNAMED.to_owned(), demand));
                work(product.map(|it| Orders::Stated(vec![it])).as_ref()).await
            }
            Request { reading: Some(_), .. } => {
                work(Some(&Orders::History(&*self.history()?))).await
            }
            _ => work(None).await,
        }
    }

    async fn list(&self) -> Result<(), Refusal> {
        self.with_orders(async |orders| {
            self.outbox.send("result", &orders.map(Orders::list).unwrap_or_default());
            Ok(())
        })
        .await
    }

    async fn table(&self) -> Result<(), Refusal> {
        let (bytes, history) = (Uint8Array::new(&self.bytes).to_vec(), self.history().ok());
        self.outbox
            .send("result", &ProductTable::read(&bytes, history.as_deref(), self.pace).await?);
        Ok(())
    }

    fn open(&self) -> Result<(), Refusal> {
        self.outbox.send("result", &TypedLine::open(&Uint8Array::new(&self.bytes).to_vec())?);
        Ok(())
    }

    async fn plan(&self) -> Result<(), Refusal> {
        let line =
            self.request.line.as_ref().ok_or_else(|| Refusal::new("line", Cause::Missing))?;
        self.with_orders(async |orders| line.serve(orders, self.outbox, self.pace).await).await
    }

    /// Sends a question with its choices, and gives the refusal that ends the job.
    fn ask(&self, question: Question) -> Refusal {
        self.outbox.send("question", &question);
        question.into()
    }

    async fn line(&self) -> Result<(), Refusal> {
        let Request { scenario, size, .. } = &self.request;
        let mut file = LineFile::from_json(scenario.as_deref().unwrap_or_default().as_bytes())?;
        if !self.products.is_undefined() {
            let table = Uint8Array::new(&self.products).to_vec();
            file = file.with_products(&table).within(self.pace).await?;
        }
        let history = match size {
            Some(_) => Some(self.reading(&file.reading).await?.history.map_err(|it| self.ask(it))?),
            None => None,
        };
        let study = LineStudy::new(&file, history.as_ref())?;
        self.outbox.send("result", &study.plan().within(self.pace).await?);
        Ok(())
    }

    async fn json(&self) -> Result<(), Refusal> {
        let Request { scenario, item, all_items, .. } = &self.request;
        let plant =
            scenario.as_ref().map(|file| Plant::from_json(file.as_bytes(), [])).transpose()?;
        let ask = |question| self.ask(question);
        let history = self.reading(&Draft::new()).await?.history.map_err(ask)?;
        let fit = || history.fit(item.as_deref()).map_err(ask);
        match plant {
            None => self.outbox.send("result", &fit()?),
            Some(plant) if *all_items == Some(true) => {
                self.outbox
                    .send("result", &orders::plan_all(&plant, &history).within(self.pace).await?);
            }
            Some(plant) => {
                self.outbox.send("result", &orders::plan(&plant, &fit()?).within(self.pace).await?)
            }
        }
        Ok(())
    }
}
