//! The QR proof of a COVID-19 vaccination, and finding the vaccination that it is issued for.

mod check;
mod id;
mod immunization;
mod proof;
mod qr;

pub use check::Mismatch;
pub use id::VaccinationId;
pub use immunization::Immunization;
pub use proof::{Proof, ProofDate, Refusal};
pub use qr::QrText;

use crate::Role;

/// The roles to which P1 issues a proof.
pub const ROLES: &[Role] = &[
    Role::Doctor,
    Role::Feldsher,
    Role::Dentist,
    Role::Nurse,
    Role::Midwife,
    Role::Paramedic,
    Role::MedicalProfessional,
];
