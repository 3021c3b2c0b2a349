//! One kernel's own pipeline, with a row in each beat.

use std::rc::Rc;

use anyhow::ensure;
use grossfloat_files::folder::Output;
use grossfloat_flow::{Capacity, Shortage};
use grossfloat_hdl::{
    Fabric, Spec,
    dataflow::{DataflowConfig, DataflowDesign},
    netlist::Definition,
    stream::StreamDesign,
};
use grossfloat_kernel::{Answer, Compiled};
use grossfloat_package::package_dataflow;
use grossfloat_ports::{Connection, dataflow::Beats};

use super::{Architecture, Outline, Rows};
use crate::Error;

pub(super) fn new(spec: &Spec) -> Result<Box<dyn Architecture>, Error> {
    Ok(Box::new(DataflowConfig::from_spec(spec)?))
}

impl Architecture for DataflowConfig {
    fn top_suffix(&self) -> &'static str {
        "kernel"
    }

    fn top(&self) -> Rc<Definition> {
        DataflowDesign::new(self).top().clone()
    }

    fn files(&self) -> Output {
        package_dataflow(self)
    }

    fn outline(&self) -> Outline {
        Outline {
            size: self.figures().size,
            lanes: None,
            latency: None,
            core: Some(self.figures().clone()),
        }
    }

    fn highest_mhz(&self, fabric: Fabric) -> f64 {
        DataflowDesign::highest_mhz(self, fabric)
    }

    fn is_pipelined_to_clock(&self) -> bool {
        true
    }

    /// Tries longer and longer intervals, by their estimates.
    fn advice(&self, shortage: &Shortage) -> String {
        let chip = shortage.chip.as_deref().and_then(Capacity::of_chip);
        let capacity = chip.unwrap_or(Capacity::of(shortage.device));
        let fits = |interval: usize| {
            let mut spec = self.spec().clone();
            spec.interval = Some(interval);
            Self::from_spec(&spec).is_ok_and(|other| {
                let figures = other.figures();
                Shortage::expected(capacity, figures.size, Some(figures.expected_luts)).is_none()
            })
        };
        let least = (self.interval() * shortage.needed).div_ceil(shortage.available.max(1));
        let longer = std::iter::successors(Some(least.max(self.interval() + 1)), |it| {
            Some(it + 1 + it / 8)
        });
        let mut longer = longer.take_while(|&it| it <= Self::MOST_INTERVAL);
        let copies = if self.copies() > 1 {
            "fewer --copies, "
        } else {
            ""
        };
        match longer.find(|&it| fits(it)) {
            Some(interval) => {
                format!("Try {copies}--interval {interval}, which is expected to fit.")
            }
            None => format!(
                "No interval is expected to fit. Try {copies}fewer --digits, or `kernel --on rtl --arch engine`."
            ),
        }
    }

    fn stream_design(&self) -> Option<Box<dyn StreamDesign>> {
        None
    }

    fn check_kernel(&self, kernel: &Compiled) -> anyhow::Result<()> {
        let (own, spec) = (self.compiled(), self.spec());
        let is_own = kernel.module() == own.module() && kernel.options().doubles == spec.doubles;
        ensure!(is_own, "the core runs only its own kernel, with {spec}");
        Ok(())
    }

    fn run_kernel(
        &self,
        connection: Connection,
        kernel: &Compiled,
        rows: Rows,
        each: &mut dyn FnMut(Answer) -> anyhow::Result<()>,
    ) -> anyhow::Result<Option<u64>> {
        self.check_kernel(kernel)?;
        let mut link = connection.into_link()?;
        Beats::new(self).run(&mut link, self.figures(), rows, each)?;
        Ok(link.cycles())
    }
}
