//! The compiled part of the page. It answers the script's calls, which are JSON; `page/src/protocol.ts` has their types.

mod catalogue;
mod fields;
mod session;
mod tasks;
mod views;
mod wording;

pub use session::Session;

/// What the script sees.
#[cfg(target_arch = "wasm32")]
mod exports {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        /// The worker passes this on to the page.
        #[wasm_bindgen(js_name = reportProgress)]
        fn report_progress(done: usize, total: usize);
    }

    #[wasm_bindgen]
    pub struct Engine(super::Session);

    #[wasm_bindgen]
    impl Engine {
        #[wasm_bindgen(constructor)]
        pub fn new() -> Self {
            Self(super::Session::new(report_progress))
        }

        pub fn hold(&mut self, name: &str, bytes: &[u8]) {
            self.0.hold(name, bytes);
        }

        pub fn call(&mut self, message: &str) -> String {
            self.0.call(message)
        }
    }
}
