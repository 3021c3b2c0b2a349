//! A summary in the JUnit XML that CI systems read.

use super::Summary;

impl Summary {
    /// One suite with two tests: the comparison and the coverage.
    pub fn to_junit(&self) -> String {
        let comparison = self.failure.as_ref().map(|failure| {
            let (message, details) = (escape(&failure.message), escape(&self.to_string()));
            format!(r#"<failure message="{message}">{details}</failure>"#)
        });
        let holes: Vec<_> = self.holes().map(|hole| hole.class).collect();
        let coverage = match escape(&holes.join("; ")) {
            _ if !self.full_size => r#"<skipped message="not a full-size run"/>"#.to_owned(),
            holes if holes.is_empty() => holes,
            holes => format!(r#"<failure message="empty classes: {holes}"/>"#),
        };
        let comparison = comparison.unwrap_or_default();
        let (title, seconds) = (escape(&self.title()), self.seconds);
        let (failures, skipped) = (u8::from(!self.passed), u8::from(!self.full_size));
        let counts = format!(r#"tests="2" failures="{failures}" errors="0" time="{seconds:.3}""#);
        let (seed, compared, output) = (self.seed, self.compared, escape(&self.to_string()));
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="grossfloat verify" {counts}>
  <testsuite name="{title}" {counts} skipped="{skipped}">
    <properties>
      <property name="seed" value="{seed}"/>
      <property name="compared" value="{compared}"/>
    </properties>
    <testcase classname="{title}" name="responses equal the model's" time="{seconds:.3}">{comparison}</testcase>
    <testcase classname="{title}" name="every reachable class is covered" time="0">{coverage}</testcase>
    <system-out>{output}</system-out>
  </testsuite>
</testsuites>
"#
        )
    }
}

fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('"', "&quot;");
    let text = text.replace('<', "&lt;").replace('>', "&gt;");
    text.replace(|symbol: char| symbol.is_control() && symbol != '\n', " ")
}
