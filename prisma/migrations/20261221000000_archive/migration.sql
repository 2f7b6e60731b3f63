-- CreateEnum
CREATE TYPE "air_field_kind" AS ENUM ('ISOTHERMS', 'CLOUD_TOP');

-- CreateEnum
CREATE TYPE "observation" AS ENUM ('OBSERVED', 'PARTLY_OBSERVED', 'NOT_OBSERVED');

-- CreateTable
CREATE TABLE "archive_info" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "grid" TEXT NOT NULL,
    "slot_minutes" INTEGER NOT NULL,
    "simulated" BOOLEAN NOT NULL,
    "default_district_set" TEXT,

    CONSTRAINT "archive_info_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "source_file" (
    "sha256" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "size_bytes" BIGINT NOT NULL,
    "notes" TEXT[],

    CONSTRAINT "source_file_pkey" PRIMARY KEY ("sha256")
);

-- CreateTable
CREATE TABLE "radar" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "latitude" DOUBLE PRECISION NOT NULL,
    "longitude" DOUBLE PRECISION NOT NULL,
    "antenna_height_m" DOUBLE PRECISION NOT NULL,
    "latest_time" TIMESTAMPTZ(3) NOT NULL,
    "latest_sha256" TEXT NOT NULL,

    CONSTRAINT "radar_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "volume" (
    "sha256" TEXT NOT NULL,
    "radar_id" TEXT NOT NULL,
    "slot" TIMESTAMPTZ(3) NOT NULL,
    "start_time" TIMESTAMPTZ(3) NOT NULL,
    "antenna_height_m" DOUBLE PRECISION NOT NULL,
    "assumed_freezing_level_m" DOUBLE PRECISION,
    "assumed_minus20_level_m" DOUBLE PRECISION,
    "sweeps" BYTEA,
    "kept_since" TIMESTAMPTZ(3),

    CONSTRAINT "volume_pkey" PRIMARY KEY ("sha256")
);

-- CreateTable
CREATE TABLE "scan" (
    "slot" TIMESTAMPTZ(3) NOT NULL,
    "radar_id" TEXT NOT NULL,
    "start_time" TIMESTAMPTZ(3) NOT NULL,
    "window_left" INTEGER NOT NULL,
    "window_top" INTEGER NOT NULL,
    "window_columns" INTEGER NOT NULL,
    "window_rows" INTEGER NOT NULL,
    "has_hail_core" BOOLEAN NOT NULL,
    "volume_hashes" TEXT[],
    "air_field_ids" TEXT[],
    "assumed_freezing_level_m" DOUBLE PRECISION,
    "assumed_minus20_level_m" DOUBLE PRECISION,
    "methods_version" INTEGER NOT NULL,
    "method_settings" JSONB NOT NULL,
    "fingerprint" TEXT NOT NULL,

    CONSTRAINT "scan_pkey" PRIMARY KEY ("slot","radar_id")
);

-- CreateTable
CREATE TABLE "scan_layer" (
    "slot" TIMESTAMPTZ(3) NOT NULL,
    "radar_id" TEXT NOT NULL,
    "number" SMALLINT NOT NULL,
    "fields" TEXT[],
    "pixels" BYTEA NOT NULL,

    CONSTRAINT "scan_layer_pkey" PRIMARY KEY ("slot","radar_id","number")
);

-- CreateTable
CREATE TABLE "model_profile" (
    "id" TEXT NOT NULL,
    "lacking" TEXT[],

    CONSTRAINT "model_profile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "model_part" (
    "profile_id" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "fields" BYTEA,
    "kept_since" TIMESTAMPTZ(3),

    CONSTRAINT "model_part_pkey" PRIMARY KEY ("profile_id","sha256")
);

-- CreateTable
CREATE TABLE "air_field" (
    "id" TEXT NOT NULL,
    "kind" "air_field_kind" NOT NULL,
    "valid_time" TIMESTAMPTZ(3) NOT NULL,
    "run_time" TIMESTAMPTZ(3) NOT NULL,
    "extent" TEXT NOT NULL,
    "file_hashes" TEXT[],
    "values" BYTEA NOT NULL,

    CONSTRAINT "air_field_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "day" (
    "date" DATE NOT NULL,
    "freezing_level_m" DOUBLE PRECISION,

    CONSTRAINT "day_pkey" PRIMARY KEY ("date")
);

-- CreateTable
CREATE TABLE "day_chunk" (
    "date" DATE NOT NULL,
    "field" TEXT NOT NULL,
    "window_left" INTEGER NOT NULL,
    "window_top" INTEGER NOT NULL,
    "max_code" INTEGER NOT NULL,
    "covered_pixels" INTEGER NOT NULL,
    "total_ticks" INTEGER NOT NULL,
    "codes" BYTEA NOT NULL,
    "peak_minutes" BYTEA NOT NULL,
    "covered_ticks" BYTEA NOT NULL,

    CONSTRAINT "day_chunk_pkey" PRIMARY KEY ("date","field","window_top","window_left")
);

-- CreateTable
CREATE TABLE "district_edition" (
    "id" SERIAL NOT NULL,
    "set_name" TEXT NOT NULL,
    "year" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "district_edition_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "district" (
    "id" SERIAL NOT NULL,
    "edition_id" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "outline" JSONB NOT NULL,
    "pixel_runs" INTEGER[],
    "off_grid_pixels" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,

    CONSTRAINT "district_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "district_day" (
    "district_id" INTEGER NOT NULL,
    "field" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "max_code" INTEGER NOT NULL,
    "peak_minute" SMALLINT,
    "coverage" DOUBLE PRECISION NOT NULL,
    "observation" "observation" NOT NULL,

    CONSTRAINT "district_day_pkey" PRIMARY KEY ("district_id","field","date")
);

-- CreateTable
CREATE TABLE "report" (
    "sha256" TEXT NOT NULL,
    "line" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "district_code" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,

    CONSTRAINT "report_pkey" PRIMARY KEY ("sha256","line")
);

-- CreateTable
CREATE TABLE "stale_scan" (
    "id" BIGSERIAL NOT NULL,
    "slot" TIMESTAMPTZ(3) NOT NULL,
    "radar_id" TEXT NOT NULL,

    CONSTRAINT "stale_scan_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stale_day" (
    "id" BIGSERIAL NOT NULL,
    "date" DATE NOT NULL,
    "window_left" INTEGER NOT NULL,
    "window_top" INTEGER NOT NULL,
    "window_columns" INTEGER NOT NULL,
    "window_rows" INTEGER NOT NULL,

    CONSTRAINT "stale_day_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "volume_slot_radar_id_idx" ON "volume"("slot", "radar_id");

-- CreateIndex
CREATE INDEX "volume_kept_since_idx" ON "volume"("kept_since");

-- CreateIndex
CREATE INDEX "model_part_sha256_idx" ON "model_part"("sha256");

-- CreateIndex
CREATE INDEX "model_part_kept_since_idx" ON "model_part"("kept_since");

-- CreateIndex
CREATE INDEX "air_field_kind_valid_time_idx" ON "air_field"("kind", "valid_time");

-- CreateIndex
CREATE UNIQUE INDEX "district_edition_set_name_year_key" ON "district_edition"("set_name", "year");

-- CreateIndex
CREATE UNIQUE INDEX "district_edition_id_code_key" ON "district"("edition_id", "code");

-- CreateIndex
CREATE INDEX "district_day_date_field_idx" ON "district_day"("date", "field");

-- CreateIndex
CREATE INDEX "report_date_idx" ON "report"("date");

-- CreateIndex
CREATE INDEX "stale_scan_slot_radar_id_idx" ON "stale_scan"("slot", "radar_id");

-- CreateIndex
CREATE INDEX "stale_day_date_idx" ON "stale_day"("date");

-- AddForeignKey
ALTER TABLE "volume" ADD CONSTRAINT "volume_sha256_fkey" FOREIGN KEY ("sha256") REFERENCES "source_file"("sha256") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "volume" ADD CONSTRAINT "volume_radar_id_fkey" FOREIGN KEY ("radar_id") REFERENCES "radar"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scan" ADD CONSTRAINT "scan_radar_id_fkey" FOREIGN KEY ("radar_id") REFERENCES "radar"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scan_layer" ADD CONSTRAINT "scan_layer_slot_radar_id_fkey" FOREIGN KEY ("slot", "radar_id") REFERENCES "scan"("slot", "radar_id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "model_part" ADD CONSTRAINT "model_part_profile_id_fkey" FOREIGN KEY ("profile_id") REFERENCES "model_profile"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "model_part" ADD CONSTRAINT "model_part_sha256_fkey" FOREIGN KEY ("sha256") REFERENCES "source_file"("sha256") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "day_chunk" ADD CONSTRAINT "day_chunk_date_fkey" FOREIGN KEY ("date") REFERENCES "day"("date") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "district" ADD CONSTRAINT "district_edition_id_fkey" FOREIGN KEY ("edition_id") REFERENCES "district_edition"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "district" ADD CONSTRAINT "district_sha256_fkey" FOREIGN KEY ("sha256") REFERENCES "source_file"("sha256") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "district_day" ADD CONSTRAINT "district_day_district_id_fkey" FOREIGN KEY ("district_id") REFERENCES "district"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "district_day" ADD CONSTRAINT "district_day_date_fkey" FOREIGN KEY ("date") REFERENCES "day"("date") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "report" ADD CONSTRAINT "report_sha256_fkey" FOREIGN KEY ("sha256") REFERENCES "source_file"("sha256") ON DELETE RESTRICT ON UPDATE CASCADE;
