//! From a template to a file.

/// Renders the template at this path. It sees the context's fields and methods as its own, and the references named.
///
/// Each folder that uses it has a `template!` of its own. In a packaged crate, askama's paths start at the file with the
/// derive, and the compiler follows them from the caller's.
macro_rules! render {
    ($context:ident, $path:literal $(, $name:ident: $type:ty)*) => {{
        #[allow(unused_imports)] // Not every template has a bundle.
        use $crate::bundles::BundleSyntax;

        template!(
            $path,
            struct Page<'a> {
                context: &'a $crate::context::Context,
                $($name: &'a $type,)*
            }
        );

        impl std::ops::Deref for Page<'_> {
            type Target = $crate::context::Context;

            fn deref(&self) -> &Self::Target {
                self.context
            }
        }

        Page { context: $context, $($name,)* }.to_string()
    }};
}
pub(crate) use render;
