import { InvalidArgumentError, Option } from 'commander';

export const wholeNumber = (max: number) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) > max)
    throw new InvalidArgumentError(`Give a whole number from 0 to ${max}.`);
  return Number(text);
};

export const portOption = () =>
  new Option('--port <number>', 'the port to listen on; 0 picks a free one').argParser(wholeNumber(65_535));
