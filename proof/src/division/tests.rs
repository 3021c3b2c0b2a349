use grossfloat_golden::Format;
use grossfloat_hdl::{Config, Design};
use grossfloat_ports::Request;
use grossfloat_testbench::Sources;

use super::*;
use crate::{induction::Covers, simulation::Simulation, solver::tests::with_solver};

#[test]
fn the_lemmas_hold_in_runs_that_reach_each_cover() {
    with_solver(|_| {
        let config = Config::new(Format::new(3, 1, 5).unwrap());
        let config = config.with_ops([Op::Div, Op::Sqrt]).unwrap();
        let unit = Unit::read(&config, &Sources::of(Design::new(&config).top())).unwrap();
        let (ordering, plan) = (Ordering::new(&unit).unwrap(), unit.plan.as_ref().unwrap());
        let recipes = Recipe::both(config.format(), plan);
        let (lemmas, _) = lemmas::steps(&unit, &ordering, plan, &recipes).unwrap();
        let mut covers = Covers::of(&lemmas);
        for op in [Op::Div, Op::Sqrt] {
            let request = Request {
                digits: 2,
                ..unit.plain_request(op)
            };
            let run = Simulation::new(&lemmas.circuit, unit.rst, None);
            unit.run(run, &vec![request; 3], 0, |run| covers.observe(run));
        }
        assert_eq!(covers.left(), [""; 0]);
    });
}
