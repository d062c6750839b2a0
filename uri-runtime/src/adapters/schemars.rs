//! Implements `JsonSchema`. Each type is described as a string with the matching JSON Schema
//! `format`.

use alloc::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use crate::value::{Buf, Charset, Form, View};

/// Returns the name of the type, and the name of its JSON Schema format.
const fn names<C: Charset, F: Form>() -> (&'static str, &'static str) {
    match (C::UNICODE, F::NEEDS_SCHEME) {
        (false, true) => ("Uri", "uri"),
        (false, false) => ("UriRef", "uri-reference"),
        (true, true) => ("Iri", "iri"),
        (true, false) => ("IriRef", "iri-reference"),
    }
}

macro_rules! string_schema {
    ($($value:ty),*) => {$(
        /// Describes the type as a string whose format is `uri`, `uri-reference`, `iri` or
        /// `iri-reference`.
        #[cfg(feature = "schemars")]
        impl<C: Charset, F: Form> JsonSchema for $value {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                names::<C, F>().0.into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({ "type": "string", "format": names::<C, F>().1 })
            }
        }
    )*};
}
string_schema!(View<'_, C, F>, Buf<C, F>);

/// Describes a template as a string whose format is `uri-template`.
#[cfg(feature = "template")]
#[cfg(feature = "schemars")]
impl JsonSchema for crate::templates::Template {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Template".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "format": "uri-template" })
    }
}

/// Describes a `Url` as a string whose format is `uri`, just as schemars describes `url::Url`.
#[cfg(all(feature = "schemars", feature = "whatwg"))]
impl JsonSchema for crate::browser::url::Url {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Url".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        crate::value::Uri::json_schema(generator)
    }
}
