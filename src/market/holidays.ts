// Each market's holidays in a given year. Weekends are the calendar's business.
import { type Day, dayFrom, toDay, weekday, yearOf } from "./dates.js";

const MONDAY = 0;
const THURSDAY = 3;
const SATURDAY = 5;
const SUNDAY = 6;

export const isWeekend = (day: Day) => weekday(day) >= SATURDAY;

const onOrAfter = (day: Day, wanted: number): Day => day + ((wanted - weekday(day) + 7) % 7);

const nthWeekday = (nth: number, wanted: number, year: number, month: number): Day =>
  onOrAfter(dayFrom(year, month, 7 * nth - 6), wanted);

const lastMonday = (year: number, month: number): Day => onOrAfter(dayFrom(year, month + 1, 1) - 7, MONDAY);

const offSunday = (day: Day): Day => (weekday(day) === SUNDAY ? day + 1 : day);

const offWeekend = (day: Day): Day => (isWeekend(day) ? onOrAfter(day, MONDAY) : day);

/** The Gregorian computus: the first Sunday after the church's full moon on or after 21 March. */
function easterSunday(year: number): Day {
  const lunarYear = year % 19;
  const century = Math.floor(year / 100);
  const droppedLeapDays = century - Math.floor(century / 4);
  const moonDrift = Math.floor((8 * century + 13) / 25);
  const daysToFullMoon = (19 * lunarYear + 15 + droppedLeapDays - moonDrift) % 30;
  // The full moon is never put after 18 April, nor on that day twice in one cycle of 19 years.
  const movedBack = daysToFullMoon === 29 || (daysToFullMoon === 28 && lunarYear > 10) ? 1 : 0;
  return onOrAfter(dayFrom(year, 3, 22) + daysToFullMoon - movedBack, SUNDAY);
}

const inYear = (days: readonly Day[], year: number) => days.filter((day) => yearOf(day) === year);

/** A Sunday holiday moves to Monday; a Saturday one does not move. */
export function federalReserveHolidays(year: number): Day[] {
  const days = [
    offSunday(dayFrom(year, 1, 1)),
    nthWeekday(3, MONDAY, year, 2), // Washington's Birthday
    lastMonday(year, 5), // Memorial Day
    offSunday(dayFrom(year, 7, 4)),
    nthWeekday(1, MONDAY, year, 9), // Labor Day
    nthWeekday(2, MONDAY, year, 10), // Columbus Day
    offSunday(dayFrom(year, 11, 11)), // Veterans Day
    nthWeekday(4, THURSDAY, year, 11), // Thanksgiving
    offSunday(dayFrom(year, 12, 25)),
  ];
  if (year >= 1986) days.push(nthWeekday(3, MONDAY, year, 1)); // Martin Luther King Jr. Day
  if (year >= 2021) days.push(offSunday(dayFrom(year, 6, 19))); // Juneteenth
  return days;
}

const TARGET_ONE_OFFS = ["1998-12-31", "1999-12-31", "2001-12-31"].map(toDay);

export function targetHolidays(year: number): Day[] {
  const days = [dayFrom(year, 1, 1), dayFrom(year, 12, 25), ...inYear(TARGET_ONE_OFFS, year)];
  const easter = easterSunday(year);
  if (year >= 2000) days.push(easter - 2, easter + 1, dayFrom(year, 5, 1), dayFrom(year, 12, 26));
  return days;
}

const UK_MOVED_EARLY_MAY = ["1995-05-08", "2020-05-08"].map(toDay); // anniversaries of VE Day
const UK_MOVED_SPRING = ["2002-06-04", "2012-06-04", "2022-06-02"].map(toDay); // jubilee years
const UK_ONE_OFFS = [
  "1981-07-29", // royal wedding
  "1999-12-31", // millennium
  "2002-06-03", // Golden Jubilee
  "2011-04-29", // royal wedding
  "2012-06-05", // Diamond Jubilee
  "2022-06-03", // Platinum Jubilee
  "2022-09-19", // state funeral
  "2023-05-08", // coronation
].map(toDay);

/** England's bank holidays. One that falls on a weekend has the next free weekday as its substitute. */
export function ukHolidays(year: number): Day[] {
  const easter = easterSunday(year);
  const christmas = offWeekend(dayFrom(year, 12, 25));
  return [
    offWeekend(dayFrom(year, 1, 1)),
    easter - 2,
    easter + 1,
    inYear(UK_MOVED_EARLY_MAY, year).at(0) ?? nthWeekday(1, MONDAY, year, 5),
    inYear(UK_MOVED_SPRING, year).at(0) ?? lastMonday(year, 5),
    lastMonday(year, 8),
    christmas,
    offWeekend(christmas + 1),
    ...inYear(UK_ONE_OFFS, year),
  ];
}
