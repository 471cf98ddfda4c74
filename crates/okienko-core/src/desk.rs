//! One seat at a workstation, as a window has: who sits there, and when it locks.

use std::{
    sync::{Arc, Mutex, Weak},
    time::{Duration, Instant, SystemTime},
};

use serde::Serialize;
use tokio::{
    sync::broadcast::{self, error::RecvError},
    task::JoinSet,
};

use crate::{
    base::{Cause, Language, Problem, Result, mutex::lock},
    jobs::{self, attention, diagnostics, reports},
    run::{Permission, Session, Stop, session::SignedIn, supervisor::Supervisor},
    station::{
        home::Home,
        journal::{Action, Entry},
        settings::EnvironmentKind,
        training::Trainee,
        workstation::{Event, P1State, Workstation},
    },
};

const MINUTE: Duration = Duration::from_secs(60);

pub struct Desk {
    home: Home,
    state: Mutex<State>,
    events: broadcast::Sender<Event>,
}

struct State {
    /// The real home. It goes on with its work while training is on the screen.
    real: Result<Running>,
    training: Option<Running>,
    /// Passes on the events of the workstation that is on the screen.
    relay: JoinSet<()>,
    seat: Option<Seat>,
    last_login: Option<String>,
    language: Language,
}

/// A workstation that is doing its lasting work.
struct Running {
    station: Workstation,
    _supervisor: Supervisor,
}

struct Seat {
    /// Its stop is requested when the seat is left.
    session: Session,
    active: Activity,
}

/// Two clocks: the steady one may stop while the machine sleeps, and the wall clock may be set back.
#[derive(Clone, Copy)]
struct Activity {
    steady: Instant,
    wall: SystemTime,
}

/// What the window should show.
#[derive(Serialize, specta::Type)]
#[serde(tag = "stage", rename_all = "snake_case")]
pub enum DeskState {
    NotSetUp,
    /// The home exists but cannot be opened.
    Broken {
        problem: Problem,
    },
    Open {
        clinic: String,
        environment: EnvironmentKind,
        p1: P1State,
        trainee: Option<Trainee>,
        /// Who was signed in when the desk locked.
        last_login: Option<String>,
        user: Option<Box<SignedIn>>,
        /// Such as a certificate near its end.
        warnings: Vec<Problem>,
    },
}

impl Desk {
    /// Needs a Tokio runtime. Call [`Desk::open_home`] or [`Desk::occupy`] next.
    pub fn new(home: Home) -> Arc<Self> {
        let state = State {
            real: Err(Cause::NotSetUp.into()),
            training: None,
            relay: JoinSet::new(),
            seat: None,
            last_login: None,
            language: Language::default(),
        };
        let desk = Arc::new(Self {
            home,
            state: Mutex::new(state),
            events: broadcast::Sender::new(256),
        });

        tokio::spawn(watch_idleness(Arc::downgrade(&desk)));
        desk
    }

    pub fn home(&self) -> &Home {
        &self.home
    }

    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.events.subscribe()
    }

    pub fn language(&self) -> Language {
        lock(&self.state).language
    }

    pub fn set_language(&self, language: Language) {
        lock(&self.state).language = language;
    }

    /// Leaves any training, and opens the real home unless it is open already.
    pub async fn open_home(&self) {
        let is_open_behind_training = {
            let state = lock(&self.state);
            state.training.is_some() && state.real.is_ok()
        };

        if is_open_behind_training {
            self.show(|state| state.training = None).await;
        } else {
            self.occupy(Workstation::open(&self.home).await).await;
        }
    }

    /// Puts a workstation on the screen, signing out whoever was at the last one.
    pub async fn occupy(&self, station: Result<Workstation>) {
        let placing = |state: &mut State| match station.map(Running::start) {
            Ok(running) if running.station.is_training() => state.training = Some(running),
            real => {
                state.real = real;
                state.training = None;
            }
        };

        self.show(placing).await;
    }

    /// Locks, and removes what training has left on disk, whoever still holds the workstation.
    pub async fn close(&self) {
        self.lock().await;

        if let Some(training) = &lock(&self.state).training {
            let _ = std::fs::remove_dir_all(training.station.home().folder());
        }
    }

    /// The workstation that is on the screen.
    pub fn station(&self) -> Result<Workstation> {
        lock(&self.state).station()
    }

    pub async fn state(&self) -> DeskState {
        match self.describe().await {
            Ok(state) => state,
            Err(error) if *error.cause() == Cause::NotSetUp => DeskState::NotSetUp,
            Err(error) => DeskState::Broken {
                problem: error.problem(self.language()),
            },
        }
    }

    /// Seats someone who has signed in or switched post. The last person's jobs are stopped.
    pub fn seat(&self, session: &Session) {
        let session = session.with_stop(Stop::default());
        tokio::spawn(welcome(session.clone()));

        let mut state = lock(&self.state);
        state.last_login = Some(session.member().login.clone());
        state.seat = Some(Seat {
            session,
            active: Activity::now(),
        });
    }

    /// Whoever is signed in. The session's stop is requested when they leave.
    pub async fn session(&self) -> Result<Session> {
        self.lock_if_idle().await;

        let state = lock(&self.state);
        let seat = state.seat.as_ref().ok_or(Cause::SignedOut)?;
        Ok(seat.session.with_language(state.language))
    }

    /// Notes a key press or a click.
    pub async fn touch(&self) {
        self.lock_if_idle().await;

        if let Some(seat) = &mut lock(&self.state).seat {
            seat.active = Activity::now();
        }
    }

    pub async fn lock(&self) {
        let Some(seat) = lock(&self.state).seat.take() else {
            return;
        };
        let session = seat.session.clone();
        drop(seat);

        // A journal that cannot be written must not keep the desk open.
        let _ = self.events.send(Event::Locked);
        let _ = session.record(Entry::new(Action::Lock)).await;
    }

    async fn show(&self, choose: impl FnOnce(&mut State)) {
        self.lock().await;

        let mut state = lock(&self.state);
        choose(&mut state);
        state.last_login = None;

        state.relay = JoinSet::new();
        if let Ok(station) = state.station() {
            state
                .relay
                .spawn(relay(station.events(), self.events.clone()));
        }
    }

    async fn lock_if_idle(&self) {
        let idle = lock(&self.state)
            .seat
            .as_ref()
            .map(|seat| seat.active.elapsed());
        // No setting is shorter, so the store need not be asked.
        let Some(idle) = idle.filter(|idle| *idle >= MINUTE) else {
            return;
        };

        if idle >= MINUTE * self.idle_minutes().await.unwrap_or(1) {
            self.lock().await;
        }
    }

    async fn idle_minutes(&self) -> Result<u32> {
        Ok(self.station()?.config().await?.idle_minutes)
    }

    async fn describe(&self) -> Result<DeskState> {
        let station = self.station()?;
        let config = station.config().await?;

        if let Ok(session) = self.session().await
            && session.check(Permission::Own).await.is_err()
        {
            self.lock().await;
        }

        let mut user = None;
        let mut warnings = Vec::new();
        if let Ok(session) = self.session().await {
            user = Some(Box::new(session.describe().await?));
            warnings = attention::warnings(&session).await;
        }

        Ok(DeskState::Open {
            clinic: config.clinic.name,
            environment: config.environment.kind,
            p1: station.p1_state(),
            trainee: station.trainee(),
            last_login: lock(&self.state).last_login.clone(),
            user,
            warnings,
        })
    }
}

impl State {
    fn station(&self) -> Result<Workstation> {
        match (&self.training, &self.real) {
            (Some(running), _) | (None, Ok(running)) => Ok(running.station.clone()),
            (None, Err(error)) => Err(error.clone()),
        }
    }
}

impl Running {
    fn start(station: Workstation) -> Self {
        Self {
            _supervisor: Supervisor::start(station.clone(), jobs::LASTING_WORK),
            station,
        }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.session.stop().request();
    }
}

impl Activity {
    fn now() -> Self {
        Self {
            steady: Instant::now(),
            wall: SystemTime::now(),
        }
    }

    fn elapsed(self) -> Duration {
        self.steady
            .elapsed()
            .max(self.wall.elapsed().unwrap_or_default())
    }
}

/// What is done for someone who has just sat down, without holding them up.
async fn welcome(session: Session) {
    // Orders that cannot be adopted now are tried again at the next sign-in.
    let _ = reports::adopt_orders(&session).await;

    diagnostics::warm_up(session).await;
}

async fn watch_idleness(desk: Weak<Desk>) {
    loop {
        tokio::time::sleep(Duration::from_secs(1)).await;

        let Some(desk) = desk.upgrade() else {
            return;
        };
        desk.lock_if_idle().await;
    }
}

async fn relay(mut from: broadcast::Receiver<Event>, to: broadcast::Sender<Event>) {
    loop {
        let event = match from.recv().await {
            Ok(event) => event,
            Err(RecvError::Lagged(_)) => Event::OrdersChanged,
            Err(RecvError::Closed) => return,
        };

        let _ = to.send(event);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    async fn seated_desk() -> Arc<Desk> {
        let station = Workstation::training().await.unwrap();
        let desk = Desk::new(Home::at("unused"));

        desk.occupy(Ok(station.clone())).await;
        desk.seat(
            &Session::sign_in(&station, "lekarz", "szkolenie")
                .await
                .unwrap(),
        );
        desk
    }

    #[tokio::test]
    async fn an_idle_desk_locks_itself_and_stops_the_persons_work() {
        let desk = seated_desk().await;
        let session = desk.session().await.unwrap();
        let idle_for = |minutes: u32| {
            lock(&desk.state).seat.as_mut().unwrap().active.wall =
                SystemTime::now() - MINUTE * minutes;
        };

        idle_for(9);
        assert!(desk.session().await.is_ok());

        idle_for(10);
        desk.touch().await;
        assert_eq!(
            *desk.session().await.err().unwrap().cause(),
            Cause::SignedOut
        );
        assert!(session.stop().is_requested());
    }

    #[tokio::test]
    async fn unreadable_rows_are_a_warning_and_the_rest_works() {
        let desk = seated_desk().await;
        let station = desk.station().unwrap();
        let damaging = station.store().write(|db| {
            db.run_sql(
                "INSERT INTO work (kind, value) VALUES ('audit.training', '{'), ('report_order.training', '[]'),
                   ('availability.training', '7');
                 UPDATE staff SET member = '?' WHERE login = 'asystent';
                 REPLACE INTO records VALUES ('report_habits/lekarz', '?'), ('failures', '?');",
            )
        });
        damaging.await.unwrap();

        let DeskState::Open { user, warnings, .. } = desk.state().await else {
            panic!("the desk is not open");
        };
        assert!(user.is_some());
        assert_eq!(
            warnings,
            [Cause::RowsUnreadable { count: 4 }.problem(Language::Polish)]
        );

        let session = desk.session().await.unwrap();
        assert!(jobs::reports::orders(&session).await.unwrap().is_empty());
        assert!(
            jobs::reports::habits(&session)
                .await
                .unwrap()
                .favourites
                .is_empty()
        );
        assert!(
            jobs::records::bulk::list(&session)
                .await
                .unwrap()
                .is_empty()
        );
        assert!(jobs::audit::outbox(&session).await.unwrap().is_empty());
        assert!(!jobs::staff::list(&session).await.unwrap().is_empty());
    }
}
