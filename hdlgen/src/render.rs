//! From a template to a file.

/// Renders the template at this path. It sees the context's fields and methods as its own, and the references named.
macro_rules! render {
    ($context:ident, $path:literal $(, $name:ident: $type:ty)*) => {{
        // Askama finds a packaged crate's templates from the file that names the derive. This name is in the caller's.
        use askama::Template as $context;
        #[allow(unused_imports)] // Not every template has a bundle.
        use $crate::bundles::BundleSyntax;

        #[derive($context)]
        #[template(path = $path)]
        struct Page<'a> {
            context: &'a $crate::context::Context,
            $($name: &'a $type,)*
        }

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
