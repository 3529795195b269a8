import { HOUR, knownUnit, MINUTE, type Unit } from '../amounts/units.ts';
import type { Cell } from '../types.ts';

const LONGEST_NAME = 200;

/** The words of a header, in lower case and without accents: `Größe_inMB` gives grosse, in, mb. */
export function wordsOf(cell: Cell = ''): string[] {
  const text = String(cell)
    .slice(0, LONGEST_NAME)
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2');
  return fold(text).match(/[\p{L}\p{N}]+|#/gu) ?? [];
}

function fold(text: string): string {
  return text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
}

const vocabulary = (text: string) => new Set(fold(text).split(/\s+/));

const WEIGHT =
  vocabulary(`weight weights wt mass size sizes duration durations time runtime hours hrs minutes mins seconds
  days length len width height depth volume area fare fares load effort estimate points bytes filesize tokens
  gewicht masse größe groesse dauer zeit stunden std minuten länge laenge breite höhe volumen aufwand fahrpreis
  poids taille durée temps heures longueur largeur hauteur charge tarif peso tamaño duración tiempo horas minutos
  longitud largo ancho tarifa durata tempo ore minuti lunghezza dimensione duração tamanho comprimento
  grootte duur tijd uren lengte vikt storlek tid timmar längd vægt vekt varighed varighet lengde længde paino kesto pituus
  waga masa rozmiar czas długość hmotnost váha délka doba súly ağırlık süre вес масса размер время длительность длина
  重量 重さ 時間 时间 时长 长度 長さ 大小 サイズ 무게 시간`);
/** German, Dutch and the Nordic languages join words: Bearbeitungszeit, Stückgewicht. */
const WEIGHT_ENDING = /.(gewicht|dauer|zeit|stunden|lange|grosse|tijd|duur|lengte|vikt)$/;
const VALUE =
  vocabulary(`value values amount price cost costs fee wert betrag preis kosten valeur montant prix coût valor
  importe precio valore importo prezzo costo preço waarde bedrag prijs pris belopp cena kwota цена стоимость 金額 价格`);
const COUNT =
  vocabulary(`count counts cnt qty qnty quantity quantities copies pcs pieces units demand multiplicity frequency
  freq repeat repeats times anzahl anz menge stück stueck stk stückzahl quantité qté qte nombre nb cantidad cant unidades
  quantità qtà pezzi quantidade qtd qtde aantal stuks antal antall määrä kpl ilość liczba sztuk szt počet množství
  darab adet количество кол 数量 個数 수량`);
const LABEL = vocabulary(
  'label labels name names bezeichnung nom libellé nombre nome naam namn navn nimi nazwa název название наименование 名称 名前 品名 이름',
);
const THING =
  vocabulary(`item items job jobs task part piece product file filename path title description trip ride route
  order article sku ticket track song artikel auftrag teil bauteil aufgabe beschreibung produkt datei désignation tâche
  produit pièce artículo descripción tarea producto pieza articolo descrizione prodotto descrição produto tarefa omschrijving taak`);
const IDENTIFIER =
  vocabulary(`id # no nr num number nummer numéro n index idx pos position line row bin code ref key zip year
  week month day priority prio rank seq sequence unnamed lfd`);
const MOMENT = vocabulary(
  'start end begin finish due date deadline created modified arrival departure startzeit endzeit uhrzeit datum début fin',
);
const TOTAL = vocabulary(`total totals subtotal subtotals sum summe gesamt gesamtsumme zwischensumme insgesamt ergebnis
  gesamtergebnis gesamtgewicht gesamtzeit gesamtdauer totaux somme totale totali subtotale suma soma totaal subtotaal som
  eindtotaal summa totalt yhteensä razem celkem összesen toplam итого всего сумма 合計 合计 总计 小計 小计 합계`);
const STATISTIC = vocabulary(
  'average avg mean median min max minimum maximum count mittelwert durchschnitt moyenne promedio',
);
const CAPACITY = vocabulary(
  'capacity kapazität kapazitaet capacité capacidad capacità capacidade capaciteit kapacitet',
);
const FILLER = vocabulary(
  'grand sub sous of all overall the per in de général parcial complessivo geral required req needed ordered bin во',
);

const has = (words: string[], known: Set<string>) => words.some((word) => known.has(word));
const HEADER_WORDS = [WEIGHT, VALUE, COUNT, THING, FILLER];
const isHeaderWord = (word: string) => HEADER_WORDS.some((known) => known.has(word)) || knownUnit(word) !== undefined;

/** The unit that a header names: `Time (h)`, `size_mb`, `Hours worked`, `Length [mm:ss]`. */
export function unitOfHeader(cell: Cell = ''): Unit | undefined {
  const text = String(cell).slice(0, LONGEST_NAME);
  if (/\bh+:mm\b/i.test(text)) return HOUR;
  if (/\b(m+|min):(ss|sec)\b/i.test(text)) return MINUTE;
  const bracketed = /[([](?:in |en )?([^()[\]]*)[)\]]/.exec(text)?.[1].trim();
  if (bracketed) return knownUnit(bracketed) ?? unitOfHeader(text.split(/[([]/)[0]);
  const words = wordsOf(text);
  const candidates = [text.split(' ').at(-1), words.at(-1), words.find((word) => word.length > 4 && knownUnit(word))];
  // A lone letter is more often a name than a unit, and "per hour" is a rate.
  if (/^.$|\s[A-Z]$/.test(text) || words.includes('per')) return undefined;
  return candidates.map((word) => knownUnit(word ?? '')).find((unit) => unit);
}

/** How surely a header names the weight: 3 for `weight` itself, 2 for a measure, 1 for a mere value, else 0. */
export function weightRank(cell: Cell = ''): number {
  const words = wordsOf(cell);
  if (has(words, MOMENT) || has(words, CAPACITY)) return 0;
  if (/^weights?$/.test(words[0]) && words.slice(1).every((word) => FILLER.has(word) || knownUnit(word))) return 3;
  if (has(words, WEIGHT) || words.some((word) => WEIGHT_ENDING.test(word))) return 2;
  return has(words, VALUE) || (unitOfHeader(cell) && !has(words, COUNT) && !has(words, IDENTIFIER)) ? 1 : 0;
}

/** 2 for a header that can only mean copies, 1 for one such as "Page count", else 0. */
export function countRank(cell: Cell = ''): number {
  const words = wordsOf(cell);
  if (weightRank(cell) > 0) return 0;
  if (!has(words, COUNT)) return /^(number|no|num|#) of /.test(words.join(' ')) ? 1 : 0;
  return words.every((word) => isHeaderWord(word) || IDENTIFIER.has(word)) ? 2 : 1;
}

/** 4 for `label` or `name`, 3 for "Job name", 2 for a thing such as "Job", 1 for an identifier, else 0. */
export function labelRank(cell: Cell = ''): number {
  const words = wordsOf(cell);
  if (has(words, LABEL)) return words.length === 1 ? 4 : has(words, THING) ? 3 : 1;
  if (has(words, IDENTIFIER) || /.(nummer|nr)$/.test(words[0])) return 1;
  return has(words, THING) ? 2 : 0;
}

/** Every row is asked these questions, and a search is far cheaper than `wordsOf`. */
function searchFor(known: Set<string>): (cell?: Cell) => boolean {
  const hint = new RegExp([...known].join('|'), 'i');
  return (cell = '') => {
    const text = String(cell).slice(0, LONGEST_NAME);
    return hint.test(/[^ -~]/.test(text) ? fold(text) : text) && has(wordsOf(text), known);
  };
}

export const mentionsTotal = searchFor(TOTAL);
const mentionsCapacity = searchFor(CAPACITY);

/** "Total", "Grand total (kg)" and "Sum of hours", but not "Total Recall". */
export function isTotalName(cell: Cell = ''): boolean {
  return mentionsTotal(cell) && wordsOf(cell).every((word) => TOTAL.has(word) || isHeaderWord(word));
}

export const isStatisticName = (cell: Cell = ''): boolean => STATISTIC.has(wordsOf(cell).join(' '));

export function isCapacityName(cell: Cell = ''): boolean {
  return (
    mentionsCapacity(cell) && wordsOf(cell).every((word) => CAPACITY.has(word) || FILLER.has(word) || knownUnit(word))
  );
}
