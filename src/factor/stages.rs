//! The pipeline's stages, one by one, with their preconditions checked.

pub(crate) fn factor_mod<'c>(
    ctx: &'c crate::context::Ctx,
    _: &crate::Polynomial<'_>,
    _: crate::int::IntRef<'_>,
) -> crate::context::Result<crate::Factors<'c>> {
    ctx.fail(crate::ErrorKind::Unsupported, format_args!("GF(p) is not supported yet"))
}
