//! Walking the XML by local name.

use crate::text::join;

pub(crate) type Xml<'a> = roxmltree::Node<'a, 'a>;

/// Look-ups that ignore namespaces and never return an empty text.
pub(crate) trait Walk<'a>: Copy {
    /// The local name, which is empty for anything but an element.
    fn name(self) -> &'a str;

    /// The child elements with this name.
    fn children_named(self, name: &'static str) -> impl Iterator<Item = Xml<'a>>;

    /// The first child element with this name.
    fn child(self, name: &'static str) -> Option<Xml<'a>> {
        self.children_named(name).next()
    }

    /// The element that is reached by taking the first child of each name in turn.
    fn first_at(self, path: &[&'static str]) -> Option<Xml<'a>>;

    /// Every element at the end of the path, in the document's order.
    fn all_at(self, path: &[&'static str]) -> Vec<Xml<'a>>;

    /// An attribute without the white space around it.
    fn trimmed_attribute(self, name: &str) -> Option<String>;

    /// All the text beneath, with its white space collapsed.
    fn collapsed_text(self) -> Option<String>;

    /// The trimmed attribute of the first child with this name.
    fn child_attribute(self, child: &'static str, attribute: &str) -> Option<String> {
        self.child(child)?.trimmed_attribute(attribute)
    }

    /// The collapsed text of the first child with this name.
    fn child_text(self, child: &'static str) -> Option<String> {
        self.child(child)?.collapsed_text()
    }
}

impl<'a> Walk<'a> for Xml<'a> {
    fn name(self) -> &'a str {
        self.tag_name().name()
    }

    fn children_named(self, name: &'static str) -> impl Iterator<Item = Xml<'a>> {
        self.children()
            .filter(move |node| node.is_element() && node.name() == name)
    }

    fn first_at(self, path: &[&'static str]) -> Option<Xml<'a>> {
        let mut node = self;
        for name in path {
            node = node.child(name)?;
        }
        Some(node)
    }

    fn all_at(self, path: &[&'static str]) -> Vec<Xml<'a>> {
        let mut nodes = vec![self];
        for name in path {
            nodes = nodes
                .into_iter()
                .flat_map(|node| node.children_named(name))
                .collect();
        }
        nodes
    }

    fn trimmed_attribute(self, name: &str) -> Option<String> {
        self.attribute(name)
            .map(str::trim)
            .filter(|value| !value.is_empty())
            .map(str::to_owned)
    }

    fn collapsed_text(self) -> Option<String> {
        let words = self
            .descendants()
            .filter(Xml::is_text)
            .filter_map(|node| node.text())
            .flat_map(str::split_whitespace);
        join(words, " ")
    }
}
