//! The pipeline's stages, one by one, with their preconditions checked.
