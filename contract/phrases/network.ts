export default {
  'network.noAnswerWithin': 'it did not answer within {{seconds, number}} seconds',
  'network.notHttp': 'its reply is not HTTP',
  'network.unknownCause': 'the cause is unknown',
  'network.notHttps': 'it does not speak HTTPS on that port',
  'network.timedOut': 'it did not answer in time',
  'network.noRoute': 'there is no route to it',
  'network.closedEarly': 'the connection was closed before a full reply',
  'network.refused': 'the connection was refused',
  'network.lookupFailed': 'that name could not be looked up',
  'network.nameNotFound': 'that name was not found',
  'network.proxyStatus': 'it answered HTTP {{status}}',
  'network.proxyWantsLogin': 'it wants a valid username and password',
  'network.proxyAddress':
    'The proxy address should look like http://127.0.0.1:8080 or socks5://127.0.0.1:1080.',
  'network.closed': 'the connection was closed',
  'network.noAnswerIn': 'no answer in {{seconds, number}} s',
  'network.noAnswer': 'no answer',
} as const satisfies Record<`network.${string}`, string>;
