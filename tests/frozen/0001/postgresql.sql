SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.components (
    id integer NOT NULL,
    code text NOT NULL,
    unit_id integer NOT NULL,
    package_id integer,
    type_id integer,
    on_failure text NOT NULL,
    failure_cost bigint,
    failure_downtime_hours double precision,
    mean_life_days double precision,
    shape double precision,
    confidence text
);
CREATE SEQUENCE public.components_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.components_id_seq OWNED BY public.components.id;
CREATE TABLE public.derived (
    fingerprint text NOT NULL,
    result json NOT NULL,
    made_at timestamp without time zone NOT NULL
);
CREATE TABLE public.events (
    id integer NOT NULL,
    date timestamp without time zone NOT NULL,
    unit_id integer NOT NULL,
    component_id integer,
    kind text NOT NULL,
    renewed boolean NOT NULL,
    cost bigint,
    downtime_hours double precision,
    cause text,
    description text,
    reference text
);
CREATE SEQUENCE public.events_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;
CREATE TABLE public.packages (
    id integer NOT NULL,
    code text NOT NULL,
    unit_id integer NOT NULL,
    name text,
    cost bigint NOT NULL,
    hours double precision NOT NULL,
    last_done timestamp without time zone
);
CREATE SEQUENCE public.packages_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.packages_id_seq OWNED BY public.packages.id;
CREATE TABLE public.plan_events (
    event_id integer NOT NULL,
    plan_id integer NOT NULL
);
CREATE TABLE public.plan_work (
    id integer NOT NULL,
    plan_id integer NOT NULL,
    package_id integer,
    package text NOT NULL,
    hours double precision NOT NULL,
    cost bigint NOT NULL
);
CREATE SEQUENCE public.plan_work_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.plan_work_id_seq OWNED BY public.plan_work.id;
CREATE TABLE public.plans (
    id integer NOT NULL,
    unit_id integer NOT NULL,
    saved_at timestamp without time zone NOT NULL,
    at timestamp without time zone NOT NULL,
    hours double precision NOT NULL,
    saving double precision NOT NULL,
    selected_count integer NOT NULL,
    figures json NOT NULL,
    figures_digest text NOT NULL,
    package_ids json NOT NULL,
    stop_id integer,
    made_stop boolean NOT NULL,
    report_digest text
);
CREATE SEQUENCE public.plans_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.plans_id_seq OWNED BY public.plans.id;
CREATE TABLE public.stops (
    id integer NOT NULL,
    date timestamp without time zone NOT NULL,
    unit_id integer NOT NULL,
    hours double precision NOT NULL,
    cause text
);
CREATE SEQUENCE public.stops_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.stops_id_seq OWNED BY public.stops.id;
CREATE TABLE public.types (
    id integer NOT NULL,
    code text NOT NULL,
    name text
);
CREATE SEQUENCE public.types_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.types_id_seq OWNED BY public.types.id;
CREATE TABLE public.units (
    id integer NOT NULL,
    code text NOT NULL,
    name text,
    production_loss_per_hour bigint,
    mean_days_between_stops double precision,
    stop_interval_cv double precision NOT NULL,
    stop_hours double precision,
    observed_from timestamp without time zone,
    observed_to timestamp without time zone,
    retired_on timestamp without time zone
);
CREATE SEQUENCE public.units_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.units_id_seq OWNED BY public.units.id;
ALTER TABLE ONLY public.components ALTER COLUMN id SET DEFAULT nextval('public.components_id_seq'::regclass);
ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);
ALTER TABLE ONLY public.packages ALTER COLUMN id SET DEFAULT nextval('public.packages_id_seq'::regclass);
ALTER TABLE ONLY public.plan_work ALTER COLUMN id SET DEFAULT nextval('public.plan_work_id_seq'::regclass);
ALTER TABLE ONLY public.plans ALTER COLUMN id SET DEFAULT nextval('public.plans_id_seq'::regclass);
ALTER TABLE ONLY public.stops ALTER COLUMN id SET DEFAULT nextval('public.stops_id_seq'::regclass);
ALTER TABLE ONLY public.types ALTER COLUMN id SET DEFAULT nextval('public.types_id_seq'::regclass);
ALTER TABLE ONLY public.units ALTER COLUMN id SET DEFAULT nextval('public.units_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES ('0001');
INSERT INTO public.components VALUES (1, 'A', 1, 1, 1, 'replace', 20000000, NULL, NULL, NULL, NULL);
INSERT INTO public.components VALUES (2, 'B', 1, 2, NULL, 'hidden', 300000, NULL, 100, 2.5, 'low');
INSERT INTO public.derived VALUES ('6936f9a2ab152ab475e3bfc0efb7eea0', '{"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}', '2026-12-20 05:28:55');
INSERT INTO public.derived VALUES ('5fb21accba378b1f30f79a0014cb5ca2', '{"interval": 36.23919495763242, "cost_rate": 3.2534630486112257, "never": 30.0}', '2026-12-20 05:28:55');
INSERT INTO public.derived VALUES ('eee3334508d6b0040051a45f72e6447b', '{"interval": 31.147351483580724, "cost_rate": 3.3105407222689847, "never": 22.34005420165604}', '2026-12-20 05:28:55');
INSERT INTO public.derived VALUES ('c6df5a0d7e2f8d8eda61d2c54faa7fb0', '{"source": "fit", "shape": 5.702254415948886, "scale": 96.77587093362979, "mean_life_days": 89.52617617919782, "failures": 4, "lives": 5, "shape_low": 2.2254866683024574, "shape_high": 11.191184570303133}', '2026-12-20 05:28:55');
INSERT INTO public.derived VALUES ('dd950eabf706c0049f7eac9dc09c517f', '{"interval": 31.148784382591312, "cost_rate": 3.31037134554521, "never": 22.33983495504991}', '2026-12-20 05:28:55');
INSERT INTO public.events VALUES (1, '2023-03-20 23:59:59', 1, 1, 'failure', true, -700, 1.5, NULL, 'a
''b'' 5%', NULL);
INSERT INTO public.events VALUES (2, '2023-06-25 23:59:59', 1, 1, 'failure', true, -700, 1.5, NULL, 'a
''b'' 5%', NULL);
INSERT INTO public.events VALUES (3, '2023-09-01 23:59:59', 1, 1, 'failure', true, -700, 1.5, NULL, 'a
''b'' 5%', NULL);
INSERT INTO public.events VALUES (4, '2023-12-24 23:59:59', 1, 1, 'failure', true, -700, 1.5, NULL, 'a
''b'' 5%', NULL);
INSERT INTO public.events VALUES (5, '2024-01-10 04:00:00', 1, 2, 'failure', true, NULL, NULL, NULL, 'Found failed', 'Stopwise plan 1');
INSERT INTO public.events VALUES (6, '2024-01-10 04:00:00', 1, 2, 'preventive', true, 1000000, NULL, NULL, 'B', 'Stopwise plan 1');
INSERT INTO public.packages VALUES (1, 'A', 1, NULL, 1000000, 1, '2023-01-01 06:30:00');
INSERT INTO public.packages VALUES (2, 'B', 1, NULL, 1000000, 2.5, '2023-02-01 00:00:00');
INSERT INTO public.plan_events VALUES (5, 1);
INSERT INTO public.plan_events VALUES (6, 1);
INSERT INTO public.plan_work VALUES (1, 1, 2, 'B', 2.5, 1000000);
INSERT INTO public.plans VALUES (2, 1, '2026-12-20 05:28:55', '2024-01-10 00:00:00', 3, 267.46535640675165, 1, '{"unit": "\u00d6/1", "unit_name": "M\u00fchle \u201cNord\u201d", "at": "2024-01-10T00:00:00Z", "hours": 3.0, "strategy": "published", "headline": "Do B now, and save about $267 against waiting.", "selected": ["B"], "saving": 267.46535640675165, "hours_used": 2.5, "cost_left_waiting": 203.75941061878012, "cost_of_choices": 0.0, "comparison": {"hours": 6.0, "saving": 471.2247670255318}, "warnings": [], "fits": {"seal": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}, "packages": [{"package": "B", "name": null, "status": "due", "hours": 2.5, "cost": 100.0, "days_since_done": 343.0, "control_limit_days": 36.23919495763242, "due_from": "2023-03-09T05:44:26Z", "cost_of_waiting": 267.46535640675165, "yearly_cost": 1188.3273785052502, "yearly_cost_run_to_failure": 10957.5, "summary": "Due since 9 Mar 2023", "reasons": ["It was last done 343 days ago, on 1 Feb 2023. It pays to do it at the first stop after 36 days.", "Leaving it for a later stop is expected to cost $267 more than doing it now.", "Done on time, it costs about $1,190 a year, failures included. Left alone, it costs $11,000.", "B lasts 100 days on average, by an estimate; it wears out. A failure goes unnoticed until the package is done, and costs $30 a day till then."], "missing": [], "components": [{"component": "B", "type": null, "on_failure": "hidden", "cost_per_failure": 30.0, "life": {"source": "estimate", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": null, "shape_high": null}}], "selected": true, "pinned": false, "ruled_out": false, "too_long": false}, {"package": "A", "name": null, "status": "due", "hours": 1.0, "cost": 100.0, "days_since_done": 373.7291666666667, "control_limit_days": 31.147351483580724, "due_from": "2023-02-01T10:02:11Z", "cost_of_waiting": 203.75941061878012, "yearly_cost": 1209.1749988087468, "yearly_cost_run_to_failure": 8159.704797154869, "summary": "Due since 1 Feb 2023", "reasons": ["It was last done 374 days ago, on 1 Jan 2023. It pays to do it at the first stop after 31 days.", "Leaving it for a later stop is expected to cost $204 more than doing it now.", "A was renewed after a failure on 24 Dec 2023. The ranking does not count that, so the real need may be lower.", "Done on time, it costs about $1,210 a year, failures included. Left alone, it costs $8,160.", "A lasts 90 days on average, by 4 failures of its type; it wears out. A failure costs $2,000, and it gets a new part."], "missing": [], "components": [{"component": "A", "type": "seal", "on_failure": "replace", "cost_per_failure": 2000.0, "life": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}], "selected": false, "pinned": false, "ruled_out": false, "too_long": false}]}', 'a8b4e0db10c3a8d08790ea75aa2e44d3ef21b5347c43f6a7813e9a7e4770ec26', '{"A": 1, "B": 2}', NULL, false, NULL);
INSERT INTO public.plans VALUES (1, 1, '2026-12-20 05:28:55', '2024-01-10 00:00:00', 4, 471.2247670255318, 2, '{"unit": "\u00d6/1", "unit_name": "M\u00fchle \u201cNord\u201d", "at": "2024-01-10T00:00:00Z", "hours": 4.0, "strategy": "published", "headline": "Do B and A now, and save about $471 against waiting.", "selected": ["B", "A"], "saving": 471.2247670255318, "hours_used": 3.5, "cost_left_waiting": 0.0, "cost_of_choices": 0.0, "comparison": {"hours": 6.0, "saving": 471.2247670255318}, "warnings": [], "fits": {"seal": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}, "packages": [{"package": "B", "name": null, "status": "due", "hours": 2.5, "cost": 100.0, "days_since_done": 343.0, "control_limit_days": 36.23919495763242, "due_from": "2023-03-09T05:44:26Z", "cost_of_waiting": 267.46535640675165, "yearly_cost": 1188.3273785052502, "yearly_cost_run_to_failure": 10957.5, "summary": "Due since 9 Mar 2023", "reasons": ["It was last done 343 days ago, on 1 Feb 2023. It pays to do it at the first stop after 36 days.", "Leaving it for a later stop is expected to cost $267 more than doing it now.", "Done on time, it costs about $1,190 a year, failures included. Left alone, it costs $11,000.", "B lasts 100 days on average, by an estimate; it wears out. A failure goes unnoticed until the package is done, and costs $30 a day till then."], "missing": [], "components": [{"component": "B", "type": null, "on_failure": "hidden", "cost_per_failure": 30.0, "life": {"source": "estimate", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": null, "shape_high": null}}], "selected": true, "pinned": false, "ruled_out": false, "too_long": false}, {"package": "A", "name": null, "status": "due", "hours": 1.0, "cost": 100.0, "days_since_done": 373.7291666666667, "control_limit_days": 31.147351483580724, "due_from": "2023-02-01T10:02:11Z", "cost_of_waiting": 203.75941061878012, "yearly_cost": 1209.1749988087468, "yearly_cost_run_to_failure": 8159.704797154869, "summary": "Due since 1 Feb 2023", "reasons": ["It was last done 374 days ago, on 1 Jan 2023. It pays to do it at the first stop after 31 days.", "Leaving it for a later stop is expected to cost $204 more than doing it now.", "A was renewed after a failure on 24 Dec 2023. The ranking does not count that, so the real need may be lower.", "Done on time, it costs about $1,210 a year, failures included. Left alone, it costs $8,160.", "A lasts 90 days on average, by 4 failures of its type; it wears out. A failure costs $2,000, and it gets a new part."], "missing": [], "components": [{"component": "A", "type": "seal", "on_failure": "replace", "cost_per_failure": 2000.0, "life": {"source": "fit", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245}}], "selected": true, "pinned": false, "ruled_out": false, "too_long": false}]}', '3b013b3672ad19aaca87107e9edddb6b54c96a7c7255f3aaada99d7c330ac0b7', '{"A": 1, "B": 2}', 1, true, '0d5b5cf27b85d7d78472280baaceac8e37403be3e4b2e3e4b9e7d38f515a8257');
INSERT INTO public.stops VALUES (1, '2024-01-10 00:00:00', 1, 4, 'No logs');
INSERT INTO public.types VALUES (1, 'seal', NULL);
INSERT INTO public.units VALUES (1, 'Ö/1', 'Mühle “Nord”', 12345678, 10, 1, 6, '2020-01-01 00:00:00', NULL, NULL);
SELECT pg_catalog.setval('public.components_id_seq', 2, true);
SELECT pg_catalog.setval('public.events_id_seq', 6, true);
SELECT pg_catalog.setval('public.packages_id_seq', 2, true);
SELECT pg_catalog.setval('public.plan_work_id_seq', 1, true);
SELECT pg_catalog.setval('public.plans_id_seq', 2, true);
SELECT pg_catalog.setval('public.stops_id_seq', 1, true);
SELECT pg_catalog.setval('public.types_id_seq', 1, true);
SELECT pg_catalog.setval('public.units_id_seq', 1, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.components
    ADD CONSTRAINT pk_components PRIMARY KEY (id);
ALTER TABLE ONLY public.derived
    ADD CONSTRAINT pk_derived PRIMARY KEY (fingerprint);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT pk_events PRIMARY KEY (id);
ALTER TABLE ONLY public.packages
    ADD CONSTRAINT pk_packages PRIMARY KEY (id);
ALTER TABLE ONLY public.plan_events
    ADD CONSTRAINT pk_plan_events PRIMARY KEY (event_id);
ALTER TABLE ONLY public.plan_work
    ADD CONSTRAINT pk_plan_work PRIMARY KEY (id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);
ALTER TABLE ONLY public.stops
    ADD CONSTRAINT pk_stops PRIMARY KEY (id);
ALTER TABLE ONLY public.types
    ADD CONSTRAINT pk_types PRIMARY KEY (id);
ALTER TABLE ONLY public.units
    ADD CONSTRAINT pk_units PRIMARY KEY (id);
ALTER TABLE ONLY public.components
    ADD CONSTRAINT uq_components_unit_id_code UNIQUE (unit_id, code);
ALTER TABLE ONLY public.packages
    ADD CONSTRAINT uq_packages_unit_id_code UNIQUE (unit_id, code);
ALTER TABLE ONLY public.stops
    ADD CONSTRAINT uq_stops_unit_id_date UNIQUE (unit_id, date);
ALTER TABLE ONLY public.types
    ADD CONSTRAINT uq_types_code UNIQUE (code);
ALTER TABLE ONLY public.units
    ADD CONSTRAINT uq_units_code UNIQUE (code);
CREATE INDEX ix_components_package_id ON public.components USING btree (package_id);
CREATE INDEX ix_components_type_id ON public.components USING btree (type_id);
CREATE INDEX ix_derived_made_at ON public.derived USING btree (made_at);
CREATE INDEX ix_events_component_id_date ON public.events USING btree (component_id, date);
CREATE INDEX ix_events_date ON public.events USING btree (date);
CREATE INDEX ix_events_unit_id_date ON public.events USING btree (unit_id, date);
CREATE INDEX ix_plan_events_plan_id ON public.plan_events USING btree (plan_id);
CREATE INDEX ix_plan_work_package_id ON public.plan_work USING btree (package_id);
CREATE INDEX ix_plan_work_plan_id ON public.plan_work USING btree (plan_id);
CREATE INDEX ix_plans_stop_id ON public.plans USING btree (stop_id);
CREATE INDEX ix_plans_unit_id ON public.plans USING btree (unit_id);
ALTER TABLE ONLY public.components
    ADD CONSTRAINT fk_components_package_id FOREIGN KEY (package_id) REFERENCES public.packages(id);
ALTER TABLE ONLY public.components
    ADD CONSTRAINT fk_components_type_id FOREIGN KEY (type_id) REFERENCES public.types(id);
ALTER TABLE ONLY public.components
    ADD CONSTRAINT fk_components_unit_id FOREIGN KEY (unit_id) REFERENCES public.units(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_component_id FOREIGN KEY (component_id) REFERENCES public.components(id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_unit_id FOREIGN KEY (unit_id) REFERENCES public.units(id);
ALTER TABLE ONLY public.packages
    ADD CONSTRAINT fk_packages_unit_id FOREIGN KEY (unit_id) REFERENCES public.units(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.plan_events
    ADD CONSTRAINT fk_plan_events_event_id FOREIGN KEY (event_id) REFERENCES public.events(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.plan_events
    ADD CONSTRAINT fk_plan_events_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id);
ALTER TABLE ONLY public.plan_work
    ADD CONSTRAINT fk_plan_work_package_id FOREIGN KEY (package_id) REFERENCES public.packages(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.plan_work
    ADD CONSTRAINT fk_plan_work_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_stop_id FOREIGN KEY (stop_id) REFERENCES public.stops(id);
ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_unit_id FOREIGN KEY (unit_id) REFERENCES public.units(id);
ALTER TABLE ONLY public.stops
    ADD CONSTRAINT fk_stops_unit_id FOREIGN KEY (unit_id) REFERENCES public.units(id);
