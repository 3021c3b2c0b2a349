//! The part of a job that nextpnr does.

use super::{Job, NETLIST, NEXTPNR_LOG, NEXTPNR_REPORT};
use crate::{
    FlowError, Placer, Report, Resource, Shortage, Stage,
    device::Chip,
    netlist::Netlist,
    nextpnr::{self, ReportFile},
    timing, tools,
    workspace::Workspace,
};

impl Job {
    /// The placer, if the job places. nextpnr has had `static` only since 0.7.
    pub(super) fn chosen_placer(&self) -> Result<Option<Placer>, FlowError> {
        let Some(chip) = self.chip().filter(|_| self.until > Stage::Packing) else {
            return Ok(None);
        };
        let (wanted, tool) = (
            self.placer.unwrap_or(chip.router.placer),
            chip.router.nextpnr,
        );
        if wanted == Placer::Heap {
            return Ok(Some(wanted));
        }
        let version = tool.version()?;
        match nextpnr::offers_placer(&tools::all_printed(tool.command()?.arg("--help"))?, wanted) {
            true => Ok(Some(wanted)),
            false if self.placer.is_none() => Ok(Some(Placer::Heap)),
            false => Err(FlowError::NoPlacer {
                placer: wanted,
                version,
            }),
        }
    }

    pub(super) fn nextpnr_flags(&self, chip: Chip) -> Result<Vec<String>, FlowError> {
        let package = self.package.as_deref().unwrap_or(chip.package);
        let speed = chip.speed.map(|usual| self.speed.unwrap_or(usual));
        let speed = speed.map(|grade| grade.to_string());
        let mhz = self.mhz.unwrap_or(chip.router.mhz).to_string();
        let (size, seed) = (self.device.nextpnr_option(), self.seed.to_string());

        let mut flags = vec![&*size, "--package", package];
        flags.extend(speed.iter().flat_map(|grade| ["--speed", grade]));
        match self.pins {
            Some(_) => flags.extend(chip.router.pins),
            None if chip.router.has_out_of_context => flags.push("--out-of-context"),
            None => {}
        }
        if let Some(placer) = self.chosen_placer()? {
            flags.extend(["--placer", placer.name()]);
            flags.extend(["--seed", &seed, "--freq", &mhz]);
            flags.extend(["--timing-allow-fail", "--detailed-timing-report"]);
        } else {
            flags.push("--pack-only");
        }
        if self.makes_bitstream() {
            flags.extend(chip.router.routed);
        }
        flags.extend(["--json", NETLIST, "--report", NEXTPNR_REPORT]);
        flags.extend(["--quiet", "--log", NEXTPNR_LOG]);
        Ok(flags.into_iter().map(str::to_owned).collect())
    }

    pub(super) fn place(
        &self,
        chip: Chip,
        work: &Workspace,
        netlist: &Netlist,
        report: &mut Report,
    ) -> Result<(), FlowError> {
        if let Some(pins) = &self.pins {
            work.write(chip.router.pins[1], pins)?;
        }
        let outcome = work.run(chip.router.nextpnr, &self.nextpnr_flags(chip)?);
        let log = work.read_text(NEXTPNR_LOG).unwrap_or_default();
        if let Some(shortage) = self.shortage_in_log(&log) {
            return Err(shortage.into());
        }
        outcome?;
        let placed: ReportFile = work.read_json(NEXTPNR_REPORT)?;
        for (resource, site, _) in chip.sites() {
            if let Some(usage) = placed.utilization.get(site) {
                *report.count_mut(resource) = usage.used;
            }
        }
        if self.until >= Stage::Routing {
            report.placer = self.chosen_placer()?;
            let usual = chip.router.placer;
            if self.placer.is_none() && report.placer != Some(usual) {
                report.warnings.push(format!(
                    "this nextpnr has no {usual} placer, which came with 0.7, so the clock rate may be lower"
                ));
            }
            report.hold_violations = nextpnr::hold_violations(&log);
            report.seed = Some(self.seed);
            timing::describe(report, &placed, netlist);
        }
        Ok(())
    }

    fn shortage_in_log(&self, log: &str) -> Option<Shortage> {
        let used = |_, site: &str| nextpnr::used_in_log(log, site);
        let over = Shortage::scarcest(self.device, used).filter(Shortage::is_over);
        // Logic cells have rules for sharing a tile, so they can run out before the count does.
        let crowded = Shortage::scarcest(self.device, |resource, site| {
            used(resource, site).filter(|_| matches!(resource, Resource::Luts | Resource::Ffs))
        });
        let is_crowded = |full: &Shortage| 2 * full.needed > full.available;
        over.or(crowded.filter(|full| is_crowded(full) && nextpnr::placement_failed(log)))
    }
}
