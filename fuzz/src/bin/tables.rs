//! Delimited text, text in columns, and AGS4.

#![no_main]

swcc_fuzz::target!(swcc_fuzz::check_tables);
