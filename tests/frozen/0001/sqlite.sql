BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE components (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	unit_id INTEGER NOT NULL, 
	package_id INTEGER, 
	type_id INTEGER, 
	on_failure TEXT NOT NULL, 
	failure_cost BIGINT, 
	failure_downtime_hours DOUBLE, 
	mean_life_days DOUBLE, 
	shape DOUBLE, 
	confidence TEXT, 
	CONSTRAINT fk_components_package_id FOREIGN KEY(package_id) REFERENCES packages (id), 
	CONSTRAINT fk_components_type_id FOREIGN KEY(type_id) REFERENCES types (id), 
	CONSTRAINT fk_components_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT uq_components_unit_id_code UNIQUE (unit_id, code)
);
INSERT INTO "components" VALUES(1,'A',1,1,1,'replace',20000000,NULL,NULL,NULL,NULL);
INSERT INTO "components" VALUES(2,'B',1,2,NULL,'hidden',300000,NULL,100.0,2.5,'low');
CREATE TABLE derived (
	fingerprint TEXT NOT NULL, 
	result JSON NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_derived PRIMARY KEY (fingerprint)
);
INSERT INTO "derived" VALUES('6936f9a2ab152ab475e3bfc0efb7eea0','{"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}','2026-12-20 05:28:52.000000');
INSERT INTO "derived" VALUES('5fb21accba378b1f30f79a0014cb5ca2','{"interval": 36.23919495763242, "cost_rate": 3.2534630486112257, "never": 30.0}','2026-12-20 05:28:52.000000');
INSERT INTO "derived" VALUES('eee3334508d6b0040051a45f72e6447b','{"interval": 31.147351483580724, "cost_rate": 3.3105407222689847, "never": 22.34005420165604}','2026-12-20 05:28:52.000000');
INSERT INTO "derived" VALUES('c6df5a0d7e2f8d8eda61d2c54faa7fb0','{"source": "fit", "shape": 5.702254415948886, "scale": 96.77587093362979, "mean_life_days": 89.52617617919782, "failures": 4, "lives": 5, "shape_low": 2.2254866683024574, "shape_high": 11.191184570303133}','2026-12-20 05:28:52.000000');
INSERT INTO "derived" VALUES('dd950eabf706c0049f7eac9dc09c517f','{"interval": 31.148784382591312, "cost_rate": 3.31037134554521, "never": 22.33983495504991}','2026-12-20 05:28:52.000000');
CREATE TABLE events (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	unit_id INTEGER NOT NULL, 
	component_id INTEGER, 
	kind TEXT NOT NULL, 
	renewed BOOLEAN NOT NULL, 
	cost BIGINT, 
	downtime_hours DOUBLE, 
	cause TEXT, 
	description TEXT, 
	reference TEXT, 
	CONSTRAINT fk_events_component_id FOREIGN KEY(component_id) REFERENCES components (id), 
	CONSTRAINT fk_events_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "events" VALUES(1,'2023-03-20 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(2,'2023-06-25 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(3,'2023-09-01 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(4,'2023-12-24 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(5,'2024-01-10 04:00:00.000000',1,2,'failure',1,NULL,NULL,NULL,'Found failed','Stopwise plan 1');
INSERT INTO "events" VALUES(6,'2024-01-10 04:00:00.000000',1,2,'preventive',1,1000000,NULL,NULL,'B','Stopwise plan 1');
CREATE TABLE packages (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	unit_id INTEGER NOT NULL, 
	name TEXT, 
	cost BIGINT NOT NULL, 
	hours DOUBLE NOT NULL, 
	last_done DATETIME, 
	CONSTRAINT fk_packages_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT uq_packages_unit_id_code UNIQUE (unit_id, code)
);
INSERT INTO "packages" VALUES(1,'A',1,NULL,1000000,1.0,'2023-01-01 06:30:00.000000');
INSERT INTO "packages" VALUES(2,'B',1,NULL,1000000,2.5,'2023-02-01 00:00:00.000000');
CREATE TABLE plan_events (
	event_id INTEGER NOT NULL, 
	plan_id INTEGER NOT NULL, 
	CONSTRAINT pk_plan_events PRIMARY KEY (event_id), 
	CONSTRAINT fk_plan_events_event_id FOREIGN KEY(event_id) REFERENCES events (id) ON DELETE CASCADE, 
	CONSTRAINT fk_plan_events_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "plan_events" VALUES(5,1);
INSERT INTO "plan_events" VALUES(6,1);
CREATE TABLE plan_work (
	id INTEGER NOT NULL, 
	plan_id INTEGER NOT NULL, 
	package_id INTEGER, 
	package TEXT NOT NULL, 
	hours DOUBLE NOT NULL, 
	cost BIGINT NOT NULL, 
	CONSTRAINT pk_plan_work PRIMARY KEY (id), 
	CONSTRAINT fk_plan_work_package_id FOREIGN KEY(package_id) REFERENCES packages (id) ON DELETE SET NULL, 
	CONSTRAINT fk_plan_work_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "plan_work" VALUES(1,1,2,'B',2.5,1000000);
CREATE TABLE plans (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	unit_id INTEGER NOT NULL, 
	saved_at DATETIME NOT NULL, 
	at DATETIME NOT NULL, 
	hours DOUBLE NOT NULL, 
	saving DOUBLE NOT NULL, 
	selected_count INTEGER NOT NULL, 
	figures JSON NOT NULL, 
	figures_digest TEXT NOT NULL, 
	package_ids JSON NOT NULL, 
	stop_id INTEGER, 
	made_stop BOOLEAN NOT NULL, 
	report_digest TEXT, 
	CONSTRAINT fk_plans_stop_id FOREIGN KEY(stop_id) REFERENCES stops (id), 
	CONSTRAINT fk_plans_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "plans" VALUES(1,1,'2026-12-20 05:28:52.000000','2024-01-10 00:00:00.000000',4.0,4.71224767025531775764e+02,2,'{"unit": "\u00d6/1", "unit_name": "M\u00fchle \u201cNord\u201d", "at": "2024-01-10T00:00:00Z", "hours": 4.0, "strategy": "published", "headline": "Do B and A now, and save about $471 against waiting.", "selected": ["B", "A"], "saving": 471.2247670255318, "hours_used": 3.5, "cost_left_waiting": 0.0, "cost_of_choices": 0.0, "comparison": {"hours": 6.0, "saving": 471.2247670255318}, "warnings": [], "fits": {"seal": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}, "packages": [{"package": "B", "name": null, "status": "due", "hours": 2.5, "cost": 100.0, "days_since_done": 343.0, "control_limit_days": 36.23919495763242, "due_from": "2023-03-09T05:44:26Z", "cost_of_waiting": 267.46535640675165, "yearly_cost": 1188.3273785052502, "yearly_cost_run_to_failure": 10957.5, "summary": "Due since 9 Mar 2023", "reasons": ["It was last done 343 days ago, on 1 Feb 2023. It pays to do it at the first stop after 36 days.", "Leaving it for a later stop is expected to cost $267 more than doing it now.", "Done on time, it costs about $1,190 a year, failures included. Left alone, it costs $11,000.", "B lasts 100 days on average, by an estimate; it wears out. A failure goes unnoticed until the package is done, and costs $30 a day till then."], "missing": [], "components": [{"component": "B", "type": null, "on_failure": "hidden", "cost_per_failure": 30.0, "life": {"source": "estimate", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": null, "shape_high": null}}], "selected": true, "pinned": false, "ruled_out": false, "too_long": false}, {"package": "A", "name": null, "status": "due", "hours": 1.0, "cost": 100.0, "days_since_done": 373.7291666666667, "control_limit_days": 31.147351483580724, "due_from": "2023-02-01T10:02:11Z", "cost_of_waiting": 203.75941061878012, "yearly_cost": 1209.1749988087468, "yearly_cost_run_to_failure": 8159.704797154869, "summary": "Due since 1 Feb 2023", "reasons": ["It was last done 374 days ago, on 1 Jan 2023. It pays to do it at the first stop after 31 days.", "Leaving it for a later stop is expected to cost $204 more than doing it now.", "A was renewed after a failure on 24 Dec 2023. The ranking does not count that, so the real need may be lower.", "Done on time, it costs about $1,210 a year, failures included. Left alone, it costs $8,160.", "A lasts 90 days on average, by 4 failures of its type; it wears out. A failure costs $2,000, and it gets a new part."], "missing": [], "components": [{"component": "A", "type": "seal", "on_failure": "replace", "cost_per_failure": 2000.0, "life": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}], "selected": true, "pinned": false, "ruled_out": false, "too_long": false}]}','3b013b3672ad19aaca87107e9edddb6b54c96a7c7255f3aaada99d7c330ac0b7','{"A": 1, "B": 2}',1,1,'0d5b5cf27b85d7d78472280baaceac8e37403be3e4b2e3e4b9e7d38f515a8257');
INSERT INTO "plans" VALUES(2,1,'2026-12-20 05:28:52.000000','2024-01-10 00:00:00.000000',3.0,2.67465356406751652695e+02,1,'{"unit": "\u00d6/1", "unit_name": "M\u00fchle \u201cNord\u201d", "at": "2024-01-10T00:00:00Z", "hours": 3.0, "strategy": "published", "headline": "Do B now, and save about $267 against waiting.", "selected": ["B"], "saving": 267.46535640675165, "hours_used": 2.5, "cost_left_waiting": 203.75941061878012, "cost_of_choices": 0.0, "comparison": {"hours": 6.0, "saving": 471.2247670255318}, "warnings": [], "fits": {"seal": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}, "packages": [{"package": "B", "name": null, "status": "due", "hours": 2.5, "cost": 100.0, "days_since_done": 343.0, "control_limit_days": 36.23919495763242, "due_from": "2023-03-09T05:44:26Z", "cost_of_waiting": 267.46535640675165, "yearly_cost": 1188.3273785052502, "yearly_cost_run_to_failure": 10957.5, "summary": "Due since 9 Mar 2023", "reasons": ["It was last done 343 days ago, on 1 Feb 2023. It pays to do it at the first stop after 36 days.", "Leaving it for a later stop is expected to cost $267 more than doing it now.", "Done on time, it costs about $1,190 a year, failures included. Left alone, it costs $11,000.", "B lasts 100 days on average, by an estimate; it wears out. A failure goes unnoticed until the package is done, and costs $30 a day till then."], "missing": [], "components": [{"component": "B", "type": null, "on_failure": "hidden", "cost_per_failure": 30.0, "life": {"source": "estimate", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": null, "shape_high": null}}], "selected": true, "pinned": false, "ruled_out": false, "too_long": false}, {"package": "A", "name": null, "status": "due", "hours": 1.0, "cost": 100.0, "days_since_done": 373.7291666666667, "control_limit_days": 31.147351483580724, "due_from": "2023-02-01T10:02:11Z", "cost_of_waiting": 203.75941061878012, "yearly_cost": 1209.1749988087468, "yearly_cost_run_to_failure": 8159.704797154869, "summary": "Due since 1 Feb 2023", "reasons": ["It was last done 374 days ago, on 1 Jan 2023. It pays to do it at the first stop after 31 days.", "Leaving it for a later stop is expected to cost $204 more than doing it now.", "A was renewed after a failure on 24 Dec 2023. The ranking does not count that, so the real need may be lower.", "Done on time, it costs about $1,210 a year, failures included. Left alone, it costs $8,160.", "A lasts 90 days on average, by 4 failures of its type; it wears out. A failure costs $2,000, and it gets a new part."], "missing": [], "components": [{"component": "A", "type": "seal", "on_failure": "replace", "cost_per_failure": 2000.0, "life": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}], "selected": false, "pinned": false, "ruled_out": false, "too_long": false}]}','a8b4e0db10c3a8d08790ea75aa2e44d3ef21b5347c43f6a7813e9a7e4770ec26','{"A": 1, "B": 2}',NULL,0,NULL);
CREATE TABLE stops (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	unit_id INTEGER NOT NULL, 
	hours DOUBLE NOT NULL, 
	cause TEXT, 
	CONSTRAINT fk_stops_unit_id FOREIGN KEY(unit_id) REFERENCES units (id), 
	CONSTRAINT uq_stops_unit_id_date UNIQUE (unit_id, date)
);
INSERT INTO "stops" VALUES(1,'2024-01-10 00:00:00.000000',1,4.0,'No logs');
CREATE TABLE types (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	name TEXT, 
	CONSTRAINT uq_types_code UNIQUE (code)
);
INSERT INTO "types" VALUES(1,'seal',NULL);
CREATE TABLE units (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	name TEXT, 
	production_loss_per_hour BIGINT, 
	mean_days_between_stops DOUBLE, 
	stop_interval_cv DOUBLE NOT NULL, 
	stop_hours DOUBLE, 
	observed_from DATETIME, 
	observed_to DATETIME, 
	retired_on DATETIME, 
	CONSTRAINT uq_units_code UNIQUE (code)
);
INSERT INTO "units" VALUES(1,'Ö/1','Mühle “Nord”',12345678,10.0,1.0,6.0,'2020-01-01 00:00:00.000000',NULL,NULL);
CREATE INDEX ix_derived_made_at ON derived (made_at);
CREATE INDEX ix_components_package_id ON components (package_id);
CREATE INDEX ix_components_type_id ON components (type_id);
CREATE INDEX ix_plans_stop_id ON plans (stop_id);
CREATE INDEX ix_plans_unit_id ON plans (unit_id);
CREATE INDEX ix_events_component_id_date ON events (component_id, date);
CREATE INDEX ix_events_date ON events (date);
CREATE INDEX ix_events_unit_id_date ON events (unit_id, date);
CREATE INDEX ix_plan_work_package_id ON plan_work (package_id);
CREATE INDEX ix_plan_work_plan_id ON plan_work (plan_id);
CREATE INDEX ix_plan_events_plan_id ON plan_events (plan_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('units',1);
INSERT INTO "sqlite_sequence" VALUES('packages',2);
INSERT INTO "sqlite_sequence" VALUES('types',1);
INSERT INTO "sqlite_sequence" VALUES('components',2);
INSERT INTO "sqlite_sequence" VALUES('events',6);
INSERT INTO "sqlite_sequence" VALUES('plans',2);
INSERT INTO "sqlite_sequence" VALUES('stops',1);
COMMIT;
