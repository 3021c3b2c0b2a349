//! A method for each released option, beside [`Options::set`].

use crate::{Dsp, Options, Pipeline};

macro_rules! setters {
    ($($name:ident: $type:ty;)*) => {$(
        #[doc = concat!("Sets `", stringify!($name), "`, or with `None` leaves it as it is.")]
        #[must_use]
        pub fn $name(mut self, $name: impl Into<Option<$type>>) -> Self {
            self.texts.remove(stringify!($name));
            let value = $name.into().into_iter();
            value.fold(self, |options, value| options.set(stringify!($name), value))
        }
    )*};
}

impl Options {
    setters! {
        lanes: usize;
        dsp: Dsp;
        dsp_registers: bool;
        ram_registers: bool;
        pipeline: Pipeline;
        tag_bits: usize;
        window: u64;
        cores: usize;
    }

    /// The start of every module's name.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        self.set("name", name.into())
    }

    /// The operations to build, by name; `all` alone stands for every one.
    #[must_use]
    pub fn ops<S: AsRef<str>>(self, names: impl IntoIterator<Item = S>) -> Self {
        let names: Vec<_> = names.into_iter().map(|it| it.as_ref().to_owned()).collect();
        self.set("ops", names.join(","))
    }
}
