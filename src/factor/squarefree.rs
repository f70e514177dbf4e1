//! Square-free decomposition over Z.
