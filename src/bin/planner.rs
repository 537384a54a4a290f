//! The planner's WebAssembly module. The page fetches it on first use, since the readers of
//! workbooks are larger than all the rest.

/// An engine that reads orders and plans.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen(js_name = plannerEngine)]
pub fn planner_engine(post: js_sys::Function) -> stockswitch::Engine {
    stockswitch::planner_engine(post)
}

fn main() {}
