import type { VerificationCounts } from "../../pipeline/verify.js";
import { spanOfDays } from "../../time.js";
import { bestByCsi, scoresOf } from "../../verification/scores.js";
import { checkBetween, checkRange } from "../arguments.js";
import type { Resolvers } from "../generated/types.js";

const MAX_THRESHOLDS = 200;
const MAX_TOLERANCE_KM = 100;

export const verificationResolvers: Resolvers = {
  Query: {
    verification: async (_, { input }, { run }) => {
      const { product, from, to, thresholds, pohCurve, meshFit, toleranceKm, minCoverage } = input;
      checkRange(from, to);
      checkBetween("the number of thresholds", thresholds.length, 1, MAX_THRESHOLDS);
      const counts = await run("verify", {
        product,
        derivation: { pohCurve, meshFit },
        from,
        to,
        thresholds,
        toleranceKm: checkBetween("toleranceKm", toleranceKm, 0, MAX_TOLERANCE_KM),
        minCoverage: checkBetween("minCoverage", minCoverage, 0, 1),
        districtSet: input.districtSet ?? null,
      });
      const curve = counts.tables.map((table, index) => ({
        threshold: thresholds[index],
        table,
        scores: scoresOf(table),
      }));
      const provenance = { slots: spanOfDays(from, to), otherHashes: counts.fileHashes };
      return { ...counts, curve, best: bestByCsi(curve), warnings: warningsOf(counts), provenance };
    },
  },
};

function warningsOf(counts: VerificationCounts): string[] {
  const { districtDaysScored, districtDaysPartlyObserved, winterHailDays, reports, reportsUnplaced } = counts;
  const warnings: [applies: boolean, text: string][] = [
    [districtDaysScored === 0, "No district-day of the period could be scored."],
    [reports === 0, "The period has no reports, so every warning is a false alarm."],
    [reportsUnplaced > 0, `${reportsUnplaced} report(s) lie in no district and were not used.`],
    [
      districtDaysPartlyObserved > 0,
      `${districtDaysPartlyObserved} district-day(s) were only partly observed, which adds misses; see minCoverage.`,
    ],
    [winterHailDays > 0, `${winterHailDays} winter hail day(s) were scored, for which the methods do not hold.`],
  ];
  return warnings.flatMap(([applies, text]) => (applies ? text : []));
}
