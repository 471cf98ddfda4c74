//! Walking the XML by local name.

pub(crate) type Xml<'a> = roxmltree::Node<'a, 'a>;

pub(crate) trait Walk<'a>: Copy {
    fn name(self) -> &'a str;
    fn all(self, name: &'static str) -> impl Iterator<Item = Xml<'a>>;
    /// Trimmed, and never empty.
    fn attr(self, name: &str) -> Option<String>;
    /// All the text beneath, with its white space collapsed, and never empty.
    fn words(self) -> Option<String>;
    fn path(self, names: &[&'static str]) -> Option<Xml<'a>>;

    fn child(self, name: &'static str) -> Option<Xml<'a>> {
        self.all(name).next()
    }

    fn value(self, child: &'static str, attribute: &str) -> Option<String> {
        self.child(child)?.attr(attribute)
    }

    fn text_of(self, child: &'static str) -> Option<String> {
        self.child(child)?.words()
    }

    fn time(self, child: &'static str) -> Option<String> {
        self.value(child, "value").map(iso_time)
    }

    /// The start and end of an `effectiveTime`. A single instant is a start.
    fn period(self) -> (Option<String>, Option<String>) {
        let bound = |name| self.child("effectiveTime")?.time(name);
        (
            self.time("effectiveTime")
                .or_else(|| bound("low"))
                .or_else(|| bound("center")),
            bound("high"),
        )
    }

    fn is_p1_class(self) -> bool {
        self.attr("codeSystem")
            .is_some_and(|system| system == "2.16.840.1.113883.3.4424.11.1.32")
    }
}

impl<'a> Walk<'a> for Xml<'a> {
    fn name(self) -> &'a str {
        self.tag_name().name()
    }

    fn all(self, name: &'static str) -> impl Iterator<Item = Xml<'a>> {
        self.children()
            .filter(move |node| node.is_element() && node.name() == name)
    }

    fn attr(self, name: &str) -> Option<String> {
        self.attribute(name)
            .map(str::trim)
            .filter(|value| !value.is_empty())
            .map(str::to_owned)
    }

    fn words(self) -> Option<String> {
        let texts = self
            .descendants()
            .filter(Xml::is_text)
            .filter_map(|node| node.text());
        let words: Vec<&str> = texts.flat_map(str::split_whitespace).collect();
        (!words.is_empty()).then(|| words.join(" "))
    }

    fn path(self, names: &[&'static str]) -> Option<Xml<'a>> {
        names.iter().try_fold(self, |node, name| node.child(name))
    }
}

/// Keeps a zone where there is one. What is not an HL7 time stays as it is.
fn iso_time(time: String) -> String {
    let digits = time.bytes().take_while(u8::is_ascii_digit).count();
    if !matches!(digits, 6 | 8 | 10 | 12 | 14) {
        return time;
    }
    let mut iso = time[..4].to_owned();
    for (at, separator) in (4..digits).step_by(2).zip("--T::".chars()) {
        iso.push(separator);
        iso += &time[at..at + 2];
    }
    if digits == 10 {
        iso += ":00";
    }
    let zone = time
        .find(['+', '-'])
        .map(|at| &time[at..])
        .filter(|zone| digits > 8 && zone.len() == 5 && zone.is_ascii());
    zone.map_or(iso.clone(), |zone| {
        format!("{iso}{}:{}", &zone[..3], &zone[3..])
    })
}
